/** The benchmark's design, and the files that are made from it. scripts/bench.js removes the temporary folder. */
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Variables } from 'eddyfront';
import type { LoadedDesign } from '../src/study/types.js';

interface ReferenceCase {
  readonly name: string;
  readonly design: LoadedDesign;
  readonly expect: { readonly magnetLossW: number };
  readonly tolerance: number;
}

const cases = JSON.parse(readFileSync('test/reference/reaction-field-2d.json', 'utf8')) as ReferenceCase[];
export const REFERENCE = cases.find(({ name }) => name === '18s8p sinusoidal') as ReferenceCase;

function temporaryFile(name: string, text: string): string {
  const file = join(mkdtempSync(join(tmpdir(), 'input-')), name);
  writeFileSync(file, text);
  return file;
}

export const designFile = (design: LoadedDesign): string => temporaryFile('design.json', JSON.stringify(design));

export const MAIN_STUDY = 'studies/18s8p.ts';

/** A copy of the main study without its steel. */
export function idealIronStudy(): string {
  const text = readFileSync(MAIN_STUDY, 'utf8');
  const ideal = text.replace(/^ *iron: \{.*\},.*\n/m, '');
  if (ideal === text) throw new Error(`${MAIN_STUDY} has no line that gives its iron.`);
  return temporaryFile('18s8p.ts', ideal);
}

/** A study with the objectives of studies/18s8p.ts. */
export function studyFile(design: LoadedDesign, variables: Variables): string {
  return temporaryFile(
    'study.js',
    `import { peakSegmentLoss, segmentationCost, totalLoss } from 'eddyfront/objectives';
    export default {
      ...${JSON.stringify({ ...design, variables })},
      objectives: [totalLoss(), peakSegmentLoss(), segmentationCost()],
    };`,
  );
}
