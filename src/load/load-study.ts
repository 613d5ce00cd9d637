import { basename, dirname, extname, relative, resolve } from 'node:path';
import { inFile } from '../errors.js';
import { DEFAULT_SETTINGS } from '../search/settings.js';
import { DETAIL_COLUMNS, LEADING_COLUMNS, type StudyRecord } from '../study/record.js';
import type { AlgorithmInput } from '../study/types.js';
import { digestOf } from './digest.js';
import { loadDesign } from './load-design.js';
import { importedFiles } from './study-module.js';

export interface LoadedStudy {
  /** As the user named it. */
  readonly file: string;
  readonly record: StudyRecord;
  readonly algorithm: AlgorithmInput;
}

/** Each goal's column: its name, numbered if that is taken. */
function goalColumns(names: readonly string[], variables: readonly string[]): string[] {
  const taken = new Set([...variables, 'status', 'reason']);
  return names.map((name) => {
    let column = name;
    for (let copy = 2; taken.has(column); copy++) column = `${name} (${copy})`;
    taken.add(column);
    return column;
  });
}

/** Reads and checks a study that is to be searched or swept. */
export async function loadStudy(file: string): Promise<LoadedStudy> {
  try {
    const { study, design, resolved, files, notes } = await loadDesign(file, { forSearch: true });
    const { variables = {}, objectives = [], constraints = [], algorithm = {} } = study;
    const { populationSize, generations, seed } = { ...DEFAULT_SETTINGS, ...algorithm };
    const goals = goalColumns(
      [...objectives, ...constraints].map((goal) => goal.name),
      Object.keys(variables),
    );
    const record = {
      name: study.name ?? basename(file, extname(file)),
      ...design,
      model: resolved.model,
      variables,
      columns: [...new Set([...LEADING_COLUMNS, ...goals, ...DETAIL_COLUMNS])],
      objectives: goals.slice(0, objectives.length),
      constraints: constraints.map(({ min, max }, i) => ({ column: goals[objectives.length + i], min, max })),
      algorithm: { populationSize, generations, seed },
      sources: [...importedFiles(resolve(file)), ...files].map((path) => ({
        file: relative(dirname(file), path).replaceAll('\\', '/'),
        digest: digestOf(path),
      })),
      notes,
    };
    // Going through JSON makes a fresh record equal to one that was stored and read back.
    return { file, record: JSON.parse(JSON.stringify(record)) as StudyRecord, algorithm };
  } catch (error) {
    throw inFile(file, error);
  }
}
