import { describe, expect, it } from 'vitest';
import { resolveDesign } from '../../src/study/resolve.js';
import { changed, folderWith, nair, optimise, readCsv, reference, studyFolder } from '../support.js';

const iron = { material: 'M19', statorYokeMm: 8, rotorYokeMm: 9 };
/** Eight poles whose face is 30 mm from the shaft, or 34 mm on an outer rotor. */
const arcs = nair({
  statorRadiusMm: 32,
  airGapMm: 2,
  sleeve: null,
  slot: { openingMm: 2, openingDepthMm: 1, depthMm: 12, toothWidthMm: 5 },
  'magnet.thicknessMm': 4,
  'magnet.arcFraction': 0.8,
  'magnet.circumferentialSegments': 1,
  iron,
});
const blocks = changed(arcs, { 'magnet.shape': 'block', 'magnet.widthMm': 15 });
const loaves = changed(blocks, { 'magnet.shape': 'loaf' });
const ring = changed(arcs, { 'magnet.shape': 'ring' });
const inset = changed(arcs, { inset: { heightMm: 3, clearanceMm: 0.5 } });
const bases = { arcs, blocks, loaves, ring, inset };

function problemsOf(design): string[] {
  try {
    resolveDesign(design);
    return [];
  } catch (error) {
    return error.problems;
  }
}

it.each<any>(reference('steel'))('accepts the machine that finite elements solved as $name', ({ design }) => {
  expect(problemsOf(design)).toEqual([]);
});

it('makes a ring whole, and needs no iron for it', () => {
  expect(resolveDesign(changed(ring, { iron: null })).machine.magnet.arcFraction).toBe(1);
});

it.each(Object.keys(bases))('accepts %s again once resolved', (name) => {
  expect(problemsOf(JSON.parse(JSON.stringify(resolveDesign(bases[name]))))).toEqual([]);
});

describe('one fault gives one message, with the field and the cure', () => {
  it.each<any>([
    ['arcs', { 'magnet.arcFraction': null }, /magnet.arcFraction is missing. Add it/],
    ['arcs', { 'magnet.magnetisation': null }, /magnet.magnetisation is missing. Add it/],
    ['arcs', { 'magnet.widthMm': 15 }, /magnet.widthMm is for a block or a loaf.*Remove it/],
    ['arcs', { 'magnet.shape': 'brick' }, /magnet.shape is "brick", and must be one of/],
    ['ring', { 'magnet.arcFraction': 0.9 }, /magnet.arcFraction is 0.9, but a ring has no gaps. Set it to 1/],
    ['ring', { 'magnet.circumferentialSegments': 2 }, /circumferentialSegments is 2, but a ring is one piece/],
    ['ring', { 'magnet.magnetisation': null }, /magnet.magnetisation is missing/],
    ['blocks', { iron: null }, /magnet.shape is "block", which needs machine.iron. Add iron/],
    ['loaves', { iron: null }, /magnet.shape is "loaf", which needs machine.iron/],
    ['blocks', { 'magnet.widthMm': null }, /magnet.widthMm is missing. Add it/],
    ['blocks', { 'magnet.widthMm': 0.015 }, /widthMm is 0.015, which looks like metres. Give millimetres: 15/],
    ['blocks', { 'magnet.arcFraction': 0.8 }, /magnet.arcFraction is not for a block.*Remove it/],
    ['loaves', { 'magnet.magnetisation': 'radial' }, /magnet.magnetisation is not for a loaf.*Remove it/],
    ['blocks', { 'magnet.widthMm': 70 }, /widthMm is 70.*corners reach the stator. Narrow it/],
    ['blocks', { 'iron.rotorYokeMm': 0.5 }, /rotorYokeMm is 0.5, but the flats.*Make it deeper/],
    ['loaves', { rotor: 'outer' }, /"loaf", which is for inner rotors. Use "block" or "arc"/],
    ['inset', { iron: null }, /machine.inset .*needs machine.iron/],
    ['inset', { 'magnet.shape': 'block', 'magnet.widthMm': 15 }, /machine.inset is steel between arc magnets/],
    ['inset', { 'magnet.shape': 'ring' }, /machine.inset is steel between arc magnets/],
    ['inset', { 'magnet.arcFraction': 1 }, /machine.inset has no room.*Lower that/],
    ['arcs', { iron: null, 'slot.taperMm': 1 }, /slot.taperMm is 1, which needs machine.iron/],
    ['arcs', { 'iron.material': null }, /machine.iron names no steel. Add a material/],
    ['arcs', { 'iron.material': 'M15' }, /iron.material is "M15", and must be one of "M19"/],
    ['arcs', { iron: { ...iron, bhCurve: [] } }, /gives material and bhCurve. Keep exactly one/],
    ['arcs', { 'iron.bhCurve': 5 }, /iron.bhCurve is 5, and must be a list of points/],
    ['arcs', { 'iron.stackingFactor': 95 }, /stackingFactor is 95.*not percent/],
    ['arcs', { 'iron.statorYokeMm': 0.008 }, /statorYokeMm is 0.008, which looks like metres/],
  ])('%s with %j', (base, changes, message) => {
    expect(problemsOf(changed(bases[base], changes))).toEqual([expect.stringMatching(message)]);
  });
});

describe('a dimension is refused just where the geometry says', () => {
  const tan = Math.tan(Math.PI / 8);
  const chord = (radius) => 2 * radius * Math.sin(Math.PI / 18);
  // An inner block's back corner lies on the pole's border when w/2 = (√(30² − w²/4) − 4)·tan(π/8).
  const touching = (2 * tan * (Math.sqrt(900 * (1 + tan ** 2) - 16 * tan ** 2) - 4)) / (1 + tan ** 2);

  it.each<any>([
    ['blocks', {}, 'magnet.widthMm', touching, /overlap/],
    ['blocks', { rotor: 'outer' }, 'magnet.widthMm', 2 * 34 * tan, /overlap/],
    ['loaves', {}, 'magnet.widthMm', 2 * 26 * tan, /overlap/],
    // The edge keeps a fiftieth of the centre's thickness.
    ['loaves', { 'magnet.thicknessMm': 1 }, 'magnet.widthMm', 2 * Math.sqrt(900 - 29.02 ** 2), /no thickness/],
    ['inset', {}, 'inset.heightMm', 4, /above the face/],
    ['inset', {}, 'inset.clearanceMm', (0.2 * 30 * Math.PI) / 8, /apart/],
    ['arcs', {}, 'slot.taperMm', 11, /no slot body/],
    ['arcs', {}, 'slot.toothWidthMm', chord(33), /meet at the slot's shoulder/],
    ['arcs', { 'slot.taperMm': 2 }, 'slot.toothWidthMm', chord(35), /meet at the slot's shoulder/],
    ['arcs', { rotor: 'outer' }, 'slot.toothWidthMm', chord(20), /meet at the slot's bottom/],
    ['arcs', { rotor: 'outer' }, 'slot.openingMm', chord(31), /no tooth tip/],
    ['arcs', { rotor: 'outer' }, 'iron.statorYokeMm', 20, /Make it thinner/],
  ])('%s with %j: %s at %d', (base, changes, path, limit, message) => {
    const at = (value) => problemsOf(changed(bases[base], { ...changes, [path]: value }));
    expect(at(limit - 0.02)).toEqual([]);
    expect(at(limit + 0.02)).toEqual([expect.stringMatching(message)]);
    expect(at(limit + 0.02)[0]).toContain(`machine.${path} is`);
  });

  it('names the widest block that fits', () => {
    const [problem] = problemsOf(changed(blocks, { 'magnet.widthMm': 25 }));
    expect(problem).toContain(`fits is ${Math.floor(100 * touching) / 100} mm`);
  });
});

describe('on the command line', () => {
  const evaluate = (design, ...flags) =>
    optimise(['evaluate', 'pump.json', ...flags], folderWith({ 'pump.json': JSON.stringify(design) }));

  async function sweep(design, variables) {
    const folder = studyFolder({ design, variables });
    const { code, stderr } = await optimise(['sweep', 'study.ts', '--all', '--workers', '1', '--out', 'out'], folder);
    expect(code, stderr).toBe(0);
    return readCsv(folder, 'out', 'evaluations.csv');
  }

  it('exits with 2 for blocks that overlap', async () => {
    const { code, stderr } = await evaluate(blocks, '--set', 'magnet.widthMm=25');
    expect([code, stderr]).toEqual([2, expect.stringMatching(/^pump.json: machine.magnet.widthMm is 25.*overlap/)]);
  });

  it('turns arcs into blocks, and says which change the shape has dropped', async () => {
    const changes = ['magnet.shape=block', 'magnet.widthMm=15', 'magnet.arcFraction=0.5'];
    const { stdout, stderr } = await evaluate(arcs, '--json', ...changes.flatMap((change) => ['--set', change]));
    expect(JSON.parse(stdout).machine.magnet).toMatchObject({ shape: 'block', widthMm: 15 });
    expect(stderr.match(/--set \S+ has no effect/g)).toEqual(['--set magnet.arcFraction has no effect']);
  });

  it('compares all shapes in one sweep, where a magnet that does not fit is infeasible', async () => {
    const variables = `{ 'magnet.shape': choice(['arc', 'ring', 'block', 'loaf']), 'magnet.widthMm': choice([15, 25]) }`;
    const rows = await sweep(arcs, variables);
    const others = rows.filter((row) => row.status !== 'feasible');
    expect(rows).toHaveLength(8);
    expect(others.map((row) => [row['magnet.shape'], row['magnet.widthMm'], row.status, row.reason]).sort()).toEqual([
      ['block', '25', 'infeasible', expect.stringContaining('overlap')],
      ['loaf', '25', 'infeasible', expect.stringContaining('overlap')],
    ]);
  });

  it('varies every field of the steel and the inset', async () => {
    const rows = await sweep(
      inset,
      `{
        'iron.material': choice(['M19', 'NO20']),
        'iron.stackingFactor': choice([0.9]),
        'iron.statorYokeMm': choice([7]),
        'iron.rotorYokeMm': choice([7]),
        'slot.taperMm': choice([1]),
        'inset.clearanceMm': choice([0.3]),
        'inset.heightMm': real(3, 5, { step: 2 }),
      }`,
    );
    expect(rows.map((row) => `${row['iron.material']} ${row['inset.heightMm']} ${row.status}`).sort()).toEqual([
      'M19 3 feasible',
      'M19 5 infeasible',
      'NO20 3 feasible',
      'NO20 5 infeasible',
    ]);
  });
});
