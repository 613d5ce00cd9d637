/** Makes a copy of a run look as if a very different model had computed it. */
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readText } from '../support.js';

/** Every false figure and reason holds these digits, so that a survivor can be found in any file. */
export const MARK = '987654321';

/** Of the designs with an even first gene none has a result, and the others would beat any true design. */
function falseDesign({ genome, values }) {
  if (genome[0] % 2 === 0) return { genome, status: 'failed', values: [], reason: MARK };
  return { genome, status: 'feasible', values: values.map(() => Number(`0.000${MARK}`)) };
}

function falseValue(key, value) {
  if (key === 'population') return value.toReversed();
  if (key === 'hypervolumeByGeneration') return value.map(() => Number(MARK));
  return value?.genome ? falseDesign(value) : value;
}

/** Changes fields at the top of a run's run.json and checkpoint.json. */
export function edit(folder, change) {
  for (const path of ['run.json', 'checkpoint.json'].map((name) => join(folder, name)).filter(existsSync)) {
    const stored = JSON.parse(readText(path));
    writeFileSync(path, JSON.stringify({ ...stored, ...change(stored) }));
  }
}

export function falsify(folder, fields = {}) {
  const path = join(folder, 'checkpoint.jsonl');
  const lines = existsSync(path) ? readText(path).trim().split('\n') : [];
  const journal = lines.map((line) => `${JSON.stringify(JSON.parse(line, falseValue))}\n`).join('');
  if (journal) writeFileSync(path, journal);
  edit(folder, (stored) => ({
    ...JSON.parse(JSON.stringify(stored), falseValue),
    ...('journalBytes' in stored ? { journalBytes: journal.length } : {}),
    ...fields,
  }));
}

/** The text of each file directly in a folder, by name. */
export function filesIn(...folder): Record<string, string> {
  const files = readdirSync(join(...folder), { withFileTypes: true }).filter((entry) => entry.isFile());
  return Object.fromEntries(files.map(({ name }) => [name, readText(...folder, name)]));
}

export const filesWithMark = (...folder) =>
  Object.entries(filesIn(...folder)).flatMap(([name, text]) => (text.includes(MARK) ? [name] : []));
