/** A cache whose key misses a field returns a stale result, so every field is changed here after a warm evaluation. */
import { evaluate } from 'eddyfront';
import { describe, expect, it, vi } from 'vitest';
import { fieldsAt, isField } from '../../src/study/schema.js';
import { folderWith } from '../support.js';

const machine = {
  slots: 12,
  poles: 10,
  statorRadiusMm: 40,
  airGapMm: 1.2,
  stackLengthMm: 80,
  slot: { openingMm: 3, openingDepthMm: 1.5, depthMm: 16, toothWidthMm: 8 },
  winding: { turnsPerCoil: 8 },
  magnet: {
    thicknessMm: 4,
    arcFraction: 0.9,
    magnetisation: 'radial',
    remanenceT: 1.2,
    relativePermeability: 1.05,
    resistivityOhmM: 1.5e-6,
    circumferentialSegments: 2,
    axialSegments: 3,
  },
  sleeve: { thicknessMm: 0.5, conductivitySPerM: 1e6 },
};
const sinusoidal = { machine, operatingPoints: [{ speedRpm: 3000, currentPeakA: 20 }], model: {} };
const withMachine = (fields) => ({ ...sinusoidal, machine: { ...machine, ...fields } });
const atPoint = (point) => ({ ...sinusoidal, operatingPoints: [{ speedRpm: 3000, ...point }] });
const within = (prefix, fields) => Object.entries(fields).map(([path, value]) => [`${prefix}.${path}`, value]);

/** A copy with the field at a dotted path changed. */
function changed(design, path, value) {
  const [key, ...rest] = path.split('.');
  const copy = Array.isArray(design) ? [...design] : { ...design };
  copy[key] = rest.length === 0 ? value : changed(design[key], rest.join('.'), value);
  return copy;
}

/** One period of the phase currents at 250 Hz, with a fifth harmonic. */
function waveform(fifthA) {
  const rows = Array.from({ length: 120 }, (_, i) => {
    const angles = [0, 1, 2].map((phase) => 2 * Math.PI * (i / 120 - phase / 3));
    return [i / 120 / 250, ...angles.map((x) => 20 * Math.cos(x) + fifthA * Math.cos(5 * x))].join();
  });
  return ['timeS,ia,ib,ic', ...rows].join('\n');
}
const folder = folderWith({ 'mild.csv': waveform(1), 'rough.csv': waveform(3) });

const POINT = 'operatingPoints.0';
const MODEL_CHANGES = within('model', { reactionField: false, endEffects: false });
/** Lengths move by a hair: a longer series would renew a stage whose key has missed the change itself. */
const MACHINE_CHANGES = within('machine', {
  slots: 15,
  poles: 8,
  rotor: 'outer',
  statorRadiusMm: 40.001,
  airGapMm: 1.2001,
  stackLengthMm: 80.01,
  'slot.openingMm': 3.001,
  'slot.openingDepthMm': 1.6,
  'slot.depthMm': 17,
  'slot.toothWidthMm': 8.5,
  'winding.layers': 1,
  'winding.coilPitch': 2,
  'winding.turnsPerCoil': 9,
  'winding.parallelPaths': 2,
  'magnet.thicknessMm': 4.001,
  'magnet.arcFraction': 0.9001,
  'magnet.magnetisation': 'parallel',
  'magnet.remanenceT': 1.1,
  'magnet.relativePermeability': 1.1,
  'magnet.resistivityOhmM': 1.6e-6,
  'magnet.densityKgPerM3': 8000,
  'magnet.circumferentialSegments': 3,
  'magnet.axialSegments': 4,
  'magnet.glueLineMm': 0.001,
  'sleeve.thicknessMm': 0.5001,
  'sleeve.conductivitySPerM': 2e6,
  'sleeve.name': 'band',
  sleeve: undefined,
});
const HUB_CHANGES = within('machine.hub', { conductivitySPerM: 4e6, relativePermeability: 50 });
const hub = { conductivitySPerM: 5e6, relativePermeability: 100 };
const warm = { ...machine.magnet, temperatureC: 80, remanencePercentPerK: -0.12 };
const layers = [machine.sleeve, { thicknessMm: 0.3, conductivitySPerM: 3e4 }];
const slotTable = 'A+ A+,A- B+,B- B-,B+ C-,C+ C+,C- A+,A- A-,A+ B-,B+ B+,B- C+,C- C-,C+ A-'.split(',');
const fastRipple = [{ frequencyHz: 40_000, sequence: 'negative', peakA: 2 }];
const iron = { material: 'M19', statorYokeMm: 6, rotorYokeMm: 7 };
const bhCurve = [
  [0, 0],
  [100, 1],
  [1000, 1.5],
  [30_000, 2],
];
/** A coarse mesh keeps these quick. */
const inSteel = (fields = {}) => ({ ...withMachine({ iron, ...fields }), model: { mesh: 0.5 } });
const block = { ...machine.magnet, arcFraction: undefined, magnetisation: undefined, shape: 'block', widthMm: 16 };
const cooled = withMachine({
  magnet: {
    ...warm,
    bondLineMm: 0.1,
    glueLineMm: 0.1,
    thermalConductivityWPerMK: 8,
    glueConductivityWPerMK: 0.3,
    resistivityPercentPerK: 0.07,
  },
  sleeve: { ...machine.sleeve, thermalConductivityWPerMK: 11 },
  cooling: { statorTemperatureC: 90, coreKPerW: 1, coolantTemperatureC: 60 },
});
const coercive = { ...warm, coercivityKAPerM: 1590, coercivityPercentPerK: -0.55 };
const KNEE_CHANGES = [
  ...within('machine.magnet', { coercivityKAPerM: 1990, coercivityPercentPerK: -0.5, squareness: 0.8 }),
  [`${POINT}.faultCurrentPeakA`, 100],
];

const buriedAtMm = machine.statorRadiusMm - 6;

/** A design, and the changes of one field that give its neighbours. */
const FAMILIES: Record<string, any> = {
  'the machine': [sinusoidal, [...MACHINE_CHANGES, ...MODEL_CHANGES, ['machine.hub', hub]]],
  'a machine with a hub and strong modes': [
    changed(atPoint({ currentPeakA: 20, harmonics: fastRipple }), 'machine.hub', hub),
    [...MACHINE_CHANGES, ...MODEL_CHANGES, ...HUB_CHANGES],
  ],
  'the simplest model': [{ ...sinusoidal, model: { reactionField: false, endEffects: false } }, MACHINE_CHANGES],
  'warm magnets under two layers': [
    withMachine({ magnet: warm, sleeve: layers }),
    within('machine', {
      'magnet.temperatureC': 100,
      'magnet.remanencePercentPerK': -0.1,
      'sleeve.0.conductivitySPerM': 2e6,
      'sleeve.1.conductivitySPerM': 2e6,
      'sleeve.1.thicknessMm': 0.3001,
      sleeve: layers.toReversed(),
    }),
  ],
  'named materials': [
    withMachine({
      magnet: { material: 'N42UH', thicknessMm: 4, arcFraction: 0.9, magnetisation: 'radial' },
      sleeve: { material: 'inconel-718', thicknessMm: 0.5 },
    }),
    within('machine', { 'magnet.material': 'Sm2Co17', 'sleeve.material': 'copper' }),
  ],
  'a cooled rotor': [
    cooled,
    [
      ...within('machine.cooling', {
        statorTemperatureC: 95,
        gapWPerM2K: 100,
        coreKPerW: 2,
        coolantTemperatureC: 50,
        coupled: true,
      }),
      ...within('machine.magnet', { bondLineMm: 0.2, thermalConductivityWPerMK: 9, glueConductivityWPerMK: 1 }),
      ...within('machine', { 'sleeve.thermalConductivityWPerMK': 1, 'magnet.glueLineMm': 0.1001, airGapMm: 1.2001 }),
      [`${POINT}.speedRpm`, 3100],
    ],
  ],
  'the coupled state': [
    changed(cooled, 'machine.cooling.coupled', true),
    [['machine.magnet.resistivityPercentPerK', 0.1]],
  ],
  'a magnet with a knee': [
    withMachine({ magnet: coercive }),
    [
      ...KNEE_CHANGES,
      ...within('machine.magnet', { temperatureC: 100, thicknessMm: 4.001, circumferentialSegments: 3 }),
    ],
  ],
  'a retained rotor': [
    withMachine({
      sleeve: { material: 'inconel-718', thicknessMm: 0.5 },
      retention: { interferenceMm: 0.05, temperatureC: 120, overspeed: 1.2 },
    }),
    [
      ...within('machine.retention', { interferenceMm: 0.06, temperatureC: 100, overspeed: 1.3 }),
      ...within('machine.sleeve', { youngsModulusGPa: 190, radialModulusGPa: 100, poissonRatio: 0.3 }),
      ...within('machine.sleeve', { densityKgPerM3: 8000, expansionPerK: 12e-6, strengthMPa: 900 }),
    ],
  ],
  'the copper': [sinusoidal, within('machine.winding', { resistanceOhm: 0.1, fillFactor: 0.5, temperatureC: 120 })],
  'a machine with steel': [
    inSteel(),
    [
      ...MACHINE_CHANGES,
      ...MODEL_CHANGES,
      ...within('machine.iron', { material: 'NO20', stackingFactor: 0.9, statorYokeMm: 6.001, rotorYokeMm: 7.001 }),
      ...within('machine', { 'slot.taperMm': 1, hub, iron: undefined }),
      ...within(POINT, { speedRpm: 3100, currentPeakA: 20.01, currentAngleDeg: 30 }),
      ['model.mesh', 0.6],
    ],
  ],
  'blocks in a steel of given points': [
    inSteel({ magnet: block, iron: { ...iron, material: undefined, bhCurve } }),
    within('machine', {
      'magnet.shape': 'loaf',
      'magnet.widthMm': 16.001,
      'magnet.thicknessMm': 4.001,
      'magnet.glueLineMm': 0.001,
      'iron.bhCurve': bhCurve.with(2, [1000, 1.45]),
    }),
  ],
  'inset magnets': [
    inSteel({ magnet: { ...machine.magnet, arcFraction: 0.7 }, inset: { heightMm: 3, clearanceMm: 0.5 } }),
    within('machine.inset', { heightMm: 3.001, clearanceMm: 0.501 }),
  ],
  'a V pole': [
    inSteel({ magnet: { ...block, widthMm: 6, thicknessMm: 2 }, buried: { angleDeg: 160, bridgeMm: 1, ribMm: 1 } }),
    within('machine.buried', { angleDeg: 160.01, bridgeMm: 1.001, ribMm: 1.001 }),
  ],
  'buried blocks': [
    inSteel({
      magnet: { ...block, widthMm: 6, thicknessMm: 2 },
      buried: { blocks: [{ centreMm: [buriedAtMm, 4], directionDeg: 0 }] },
    }),
    [
      ...within('machine.buried.blocks.0', {
        centreMm: [buriedAtMm, 4.01],
        directionDeg: 0.1,
        widthMm: 6.01,
        thicknessMm: 2.01,
      }),
      [
        'machine.buried.pockets',
        [
          [
            [buriedAtMm - 1, 7],
            [buriedAtMm + 1, 7],
            [buriedAtMm - 1, 8],
          ],
        ],
      ],
    ],
  ],
  'the phases': [withMachine({ slots: 15, poles: 14 }), [['machine.winding.phases', 5]]],
  'the slot table': [
    changed(sinusoidal, 'machine.winding.slotTable', slotTable),
    [['machine.winding.slotTable', [...slotTable.slice(1), slotTable[0]]]],
  ],
  'a current with a harmonic': [
    atPoint({ currentPeakA: 20, harmonics: [{ order: 5, sequence: 'negative', peakA: 2 }] }),
    [
      ...within(POINT, { speedRpm: 3100, currentPeakA: 0, currentAngleDeg: 30, harmonics: [] }),
      ...within(`${POINT}.harmonics.0`, { order: 7, sequence: 'positive', peakA: 0.01, phaseDeg: 40 }),
    ],
  ],
  'an RMS current with ripple': [
    atPoint({ currentRmsA: 15, harmonics: [{ frequencyHz: 9000, sequence: 'negative', peakA: 1 }] }),
    within(POINT, { speedRpm: 0, currentRmsA: 1, 'harmonics.0.frequencyHz': 9100 }),
  ],
  'an inverter': [
    atPoint({ torqueNm: 10, inverter: { dcLinkV: 400, switchingHz: 10_000 } }),
    [
      ...within(POINT, { speedRpm: 3100, torqueNm: 2, currentAngleDeg: 30, inverter: undefined }),
      ...within(`${POINT}.inverter`, { dcLinkV: 700, switchingHz: 12_000, modulation: 'sine' }),
      ...within(`${POINT}.inverter`, { resistanceOhm: 0.1, extraInductanceH: 1e-4 }),
      ['machine.winding.turnsPerCoil', 4],
    ],
  ],
  'a rectifier': [
    atPoint({ rectifier: { dcCurrentA: 10 } }),
    within(`${POINT}.rectifier`, { dcCurrentA: 5, firingAngleDeg: 20, overlapDeg: 10, extraInductanceH: 1e-4 }),
  ],
  'six steps': [
    atPoint({ sixStep: { dcLinkV: 150, voltageAngleDeg: 10 } }),
    within(`${POINT}.sixStep`, { dcLinkV: 160, voltageAngleDeg: 12, resistanceOhm: 0.1, extraInductanceH: 1e-4 }),
  ],
  'block currents': [
    atPoint({ blockCurrent: { dcCurrentA: 20, commutationDeg: 20 } }),
    [
      ...within(`${POINT}.blockCurrent`, { dcCurrentA: 10, commutationDeg: 25 }),
      ['machine.winding.connection', 'delta'],
    ],
  ],
  'a Halbach pattern': [sinusoidal, [['machine.magnet.magnetisation', 'halbach']]],
  'a cylinder': [
    withMachine({ poles: 2, magnet: { material: 'N42UH', shape: 'cylinder' } }),
    within('machine', { 'sleeve.thicknessMm': 0.5001, 'magnet.relativePermeability': 1.1 }),
  ],
  'a recorded current': [
    atPoint({ currentWaveform: { file: 'mild.csv' } }),
    within(`${POINT}.currentWaveform`, {
      file: 'rough.csv',
      columns: ['ib', 'ic', 'ia'],
      amperesPerVolt: 2,
      currentAngleDeg: 20,
    }),
  ],
  'a duty cycle': [
    changed(sinusoidal, 'operatingPoints.1', { speedRpm: 900, currentPeakA: 5 }),
    within(POINT, { weight: 3 }),
  ],
};

/** The paths of all the schema's fields that hold no further fields, without the indices of lists. */
function leavesAt(path) {
  const parent = isField([...path, 0]) ? [...path, 0] : path;
  const names = new Set([...fieldsAt(path), ...fieldsAt(parent)]);
  if (names.size === 0) return [path.filter((key) => key !== 0).join('.')];
  return [...names].flatMap((name) => leavesAt([...(isField([...parent, name]) ? parent : path), name]));
}

it('has a case for every field of a design', () => {
  const paths = Object.values(FAMILIES).flatMap(([, changes]) => changes.map(([path]) => path.replace(/\.\d+/g, '')));
  const fields = leavesAt([]);
  expect(fields).toEqual(expect.arrayContaining(['machine.sleeve.material', 'operatingPoints.harmonics.order']));
  // A limit only refuses a point, and changes no result.
  expect(fields.filter((field) => !paths.includes(field))).toEqual(['operatingPoints.inverter.maxCurrentPeakA']);
});

/** The result from modules that have solved nothing. */
async function afresh(design) {
  vi.resetModules();
  const fresh = await import('eddyfront');
  expect(fresh.evaluate).not.toBe(evaluate);
  return fresh.evaluate(design, { folder });
}

/** A result repeats its machine, so that part shows nothing of a change's effect. */
const computed = (result) => ({ ...result, machine: undefined });
const WITHOUT_EFFECT = /magnet\.densityKgPerM3|strengthMPa|\.name|slotTable/;

describe("a design's result has the same bits whatever was solved before", () => {
  it.each(Object.keys(FAMILIES))('among changes to one field of %s', async (name) => {
    const [design, changes] = FAMILIES[name];
    const base = await afresh(design);
    for (const [path, value] of changes) {
      const other = changed(design, path, value);
      const wanted = await afresh(other);
      if (!WITHOUT_EFFECT.test(path)) expect(computed(wanted), `${path} has an effect`).not.toEqual(computed(base));
      expect(evaluate(design, { folder }), `before ${path}`).toEqual(base);
      expect(evaluate(other, { folder }), path).toEqual(wanted);
    }
    expect(evaluate(design, { folder }), 'after all changes').toEqual(base);
  });
});
