import { describe, expect, it } from 'vitest';
import { resolveDesign } from '../../src/study/resolve.js';
import { imported, pyleecan, slotOf } from './machines.js';

const { cos, hypot, PI, sin, sqrt } = Math;
const magnet = { ...pyleecan().rotor.magnet, type_magnetization: 1 };
const magnets = { magnet_0: magnet, magnet_1: magnet, magnet_2: magnet, magnet_3: magnet };

/** The trial machine with 10 of these holes in its rotor of radius 45 mm. It must pass the study's checks. */
function withHole(kind, lengthsMm, others = {}, changes = {}) {
  const hole = { ...slotOf(kind, undefined, lengthsMm, { ...magnets, ...others }), Zh: 10 };
  const { machine, notes } = imported({ 'rotor.__class__': 'LamHole', 'rotor.hole': [hole], ...changes });
  resolveDesign({ machine, operatingPoints: [{ speedRpm: 0, currentPeakA: 0 }] });
  return { ...machine.magnet, ...machine.buried, notes: notes.join('\n') };
}

const outermost = (pockets) => Math.max(...pockets.flat().map(([x, y]) => hypot(x, y)));

describe('classes of holes', () => {
  // In each class, the bridge is 1 mm thick.
  it.each([
    ['HoleM50', { H0: 7, H1: 1, H2: 0.5, H3: 3, H4: 0, W0: 21, W1: 1, W2: 0.5, W3: 3, W4: 8 }, {}, 1],
    ['HoleM51', { H0: 9, H1: 1, H2: 2, W0: 10, W2: 1, W3: 8, W4: 0.5, W5: 5, W6: 0.5, W7: 5 }, { W1: 0.4 }, 2],
    ['HoleM53', { H0: 8, H1: 1, H2: 3, H3: 0.5, W1: 1, W2: 0.5, W3: 7 }, { W4: 1.1 }, 1],
    ['HoleM57', { H1: 1, H2: 3, W1: 1, W2: 0.5, W3: 2, W4: 8 }, { W0: 2.4 }, 1],
    ['HoleM58', { H0: 5, H1: 1, H2: 3, W0: 16, W1: 12, W2: 2, R0: 1 }, { W3: 0.5 }, 1],
    ['HoleM60', { H0: 2, H1: 1, W1: 7, W2: 10, W3: 3 }, { W0: 2.4 }, 1],
    ['HoleM61', { H0: 12, H1: 2, H2: 1, W0: 1, W1: 5, W2: 5, W3: 2 }, {}, 2],
  ])('leaves a %s its bridge', (kind, lengths, others, blockCount) => {
    const { blocks, pockets } = withHole(kind, lengths, others);
    expect(blocks).toHaveLength(blockCount);
    expect(outermost(pockets)).toBeCloseTo(44, 0);
  });

  it("magnetises a V's arms across their thickness, towards the pole's axis", () => {
    const pole = withHole('HoleM57', { H1: 1, H2: 3, W1: 1, W2: 0.5, W3: 2, W4: 8 }, { W0: (2 * PI) / 3 });
    expect(pole).toMatchObject({ shape: 'block', widthMm: 8, thicknessMm: 3, blocks: [{ directionDeg: -30 }] });
  });

  it("lays a HoleM52's block under the chord between its webs", () => {
    const { blocks } = withHole('HoleM52', { H0: 1, H1: 3, H2: 1, W0: 18, W3: 2 });
    expect(blocks[0].centreMm).toEqual([expect.closeTo(sqrt(44 ** 2 - 1) * cos(PI / 10) + sin(PI / 10) - 1.5, 3), 0]);
  });

  it('lays a flat HoleM63 H1 under the surface', () => {
    expect(withHole('HoleM63', { H0: 3, H1: 4, W0: 16 }, { top_flat: true }).blocks[0].centreMm).toEqual([39.5, 0]);
  });

  it("sinks a SlotM16's block under its opening", () => {
    const slot = slotOf('SlotM16', 10, { W0: 6, H0: 3, W1: 16, H1: 4 });
    const { machine } = imported({ 'rotor.slot': slot, 'rotor.magnet': magnet });
    expect(machine.buried.blocks[0].centreMm).toEqual([expect.closeTo(sqrt(45 ** 2 - 9) - 5, 3), 0]);
    expect(() => resolveDesign({ machine, operatingPoints: [{ speedRpm: 0, currentPeakA: 0 }] })).not.toThrow();
  });

  it('refuses a hole that cannot be drawn, and one that has lost an arm', () => {
    const lengths = { H1: 1, H2: 3, W1: 1, W2: 0.5, W3: 2, W4: 8 };
    expect(() => withHole('HoleM57', { ...lengths, W3: 200 }, { W0: 2.4 })).toThrow(/HoleM57 that does not fit/);
    expect(() => withHole('HoleM57', lengths, { W0: 2.4, magnet_0: null })).toThrow(/not mirrored/);
  });
});

describe('drawn holes', () => {
  const point = ([x, y]) => `(${x / 1000}${y < 0 ? '' : '+'}${y / 1000}j)`;
  const surface = (label, corners) => ({
    label,
    line_list: corners.map((begin, i) => ({
      __class__: 'Segment',
      begin: point(begin),
      end: point(corners[(i + 1) % corners.length]),
    })),
  });
  const box = (from, to, y) => [[from, -y], [to, -y], [to, y], [from, y]]; // prettier-ignore
  const drawn = (corners, type_magnetization = 1, changes = {}) =>
    withHole(
      'HoleUD',
      {},
      { surf_list: [surface('HoleMag', corners)], magnet_dict: { magnet_0: { ...magnet, type_magnetization } } },
      changes,
    );

  it('finds a flat block', () => {
    expect(drawn(box(38, 41, 8))).toMatchObject({
      widthMm: 16,
      thicknessMm: 3,
      blocks: [{ centreMm: [39.5, 0], directionDeg: 0 }],
    });
  });

  it('puts a tangential magnet on the border between poles, facing the north pole', () => {
    const centreMm = [expect.closeTo(35 * cos(PI / 10), 3), expect.closeTo(35 * sin(PI / 10), 3)];
    expect(drawn(box(27, 43, 2), 3)).toMatchObject({
      widthMm: 16,
      thicknessMm: 4,
      blocks: [{ centreMm, directionDeg: -72 }],
    });
  });

  it('counts the angle of a duct from the border between poles', () => {
    const duct = { __class__: 'VentilationCirc', Zh: 10, Alpha0: 0, H0: 0.025, D0: 0.006 };
    const { pockets } = drawn(box(38, 41, 8), 1, { 'rotor.axial_vent': [duct] });
    expect(pockets).toHaveLength(1);
    for (const [x, y] of pockets[0]) expect(hypot(x - 25 * cos(PI / 10), y - 25 * sin(PI / 10))).toBeCloseTo(3, 3);
  });

  it('refuses a magnet that is no block', () => {
    expect(() => drawn(box(38, 41, 8).slice(1))).toThrow(/far from a rectangle/);
  });
});
