/** The benchmark's design, and the files that are made from it. scripts/bench.js removes the temporary folder. */
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Variables } from 'eddyfront';
import type { LoadedDesign } from '../src/study/types.js';

export interface ReferenceCase {
  readonly name: string;
  readonly design: LoadedDesign;
  readonly expect: { readonly magnetLossW: number };
  readonly tolerance: number;
}

function referenceCase(file: string, start: string): ReferenceCase {
  const cases = JSON.parse(readFileSync(`test/reference/${file}`, 'utf8')) as ReferenceCase[];
  const found = cases.find(({ name }) => name === start) ?? cases.find(({ name }) => name.startsWith(start));
  if (!found) throw new Error(`${file} has no case whose name begins with "${start}".`);
  return found;
}

export const steelCase = (start: string): ReferenceCase => referenceCase('steel.json', start);
export const REFERENCE = referenceCase('reaction-field-2d.json', '18s8p sinusoidal');

export function temporaryFile(name: string, text: string): string {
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

/** A copy of either with fine steps of thickness and conductivity and no glue line: 223,200 designs, for timing a large space. */
export function largeStudy(file: string): string {
  const edits = [
    [/real\(2, 5, \{ step: 0\.5 \}\)/, 'real(2, 5, { step: 0.1 })'],
    [/choice\(conductivities, .*\)/, 'real(1e3, 6e7, { log: true, levels: 25 })'],
    [/glueLineMm: 0\.1/, 'glueLineMm: 0'],
  ] as const;
  let text = readFileSync(file, 'utf8');
  for (const [pattern, replacement] of edits) {
    if (!pattern.test(text)) throw new Error(`${MAIN_STUDY} has nothing that matches ${pattern}.`);
    text = text.replace(pattern, replacement);
  }
  return temporaryFile('18s8p.ts', text);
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

const SURVIVAL = {
  magnet: {
    remanencePercentPerK: -0.12,
    coercivityKAPerM: 1990,
    coercivityPercentPerK: -0.51,
    bondLineMm: 0.1,
    thermalConductivityWPerMK: 8,
    glueConductivityWPerMK: 0.3,
  },
  machine: {
    cooling: { statorTemperatureC: 90 },
    retention: { interferenceMm: 0.05, temperatureC: 120, overspeed: 1.2 },
  },
  point: { faultCurrentPeakA: 150 },
  /** No design breaks these limits, so both searches evaluate the same designs. */
  constraints: `[
    goals.maximumTemperature(1e4),
    goals.minimumDemagnetisationMargin(-1e3),
    goals.maximumSleeveStress(1e6),
    goals.maximumCopperLoss(1e6),
    goals.maximumCurrent(1e4),
  ]`,
};

/** The main study's machine and duty. If it `survives`, it has the fields and goals of all four survival models. */
export function survivalStudy({ steel, survives }: { steel: boolean; survives: boolean }): string {
  const extra = survives ? SURVIVAL : undefined;
  const { machine } = REFERENCE.design;
  const inverter = { dcLinkV: 320, switchingHz: 16_000, modulation: 'space-vector' };
  const study = {
    machine: {
      ...machine,
      ...extra?.machine,
      airGapMm: 0.7,
      magnet: { ...machine.magnet, glueLineMm: 0.1, ...extra?.magnet },
      sleeve: { material: 'carbon-fibre', thicknessMm: 0.3 },
      iron: steel ? { material: 'M19', statorYokeMm: 7.94, rotorYokeMm: 9.5 } : undefined,
    },
    operatingPoints: [
      { speedRpm: 2100, currentRmsA: 39, inverter, weight: 0.7 },
      { speedRpm: 4500, currentPeakA: 55, inverter, weight: 0.3, ...extra?.point },
    ],
    algorithm: { populationSize: 100, generations: 100, seed: 1 },
  };
  return temporaryFile(
    'study.js',
    `import { choice, integer, real } from 'eddyfront';
    import * as goals from 'eddyfront/objectives';
    export default {
      ...${JSON.stringify(study)},
      variables: {
        'magnet.circumferentialSegments': integer(1, 12),
        'magnet.axialSegments': integer(1, 24),
        'magnet.thicknessMm': real(2, 5, { step: 0.1 }),
        'sleeve.material': choice(['glass-fibre', 'carbon-fibre', 'ti-6al-4v', 'inconel-718', 'stainless-304']),
      },
      objectives: [goals.totalLoss(), goals.peakSegmentLoss(), goals.segmentationCost()],
      constraints: ${extra?.constraints ?? '[]'},
    };`,
  );
}
