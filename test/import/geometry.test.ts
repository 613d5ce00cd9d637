import { describe, expect, it } from 'vitest';
import { imported, OUTER_ROTOR, slotOf } from './machines.js';

const { asin, hypot, PI, sin, sqrt } = Math;

describe('stator slots', () => {
  const stator = (kind, lengths, others = {}, changes = {}) =>
    imported({ ...changes, 'stator.slot': slotOf(kind, 12, lengths, others) }).machine.slot;
  /** The width of tooth at a radius where the slot has this width. */
  const tooth = (radius, width) => 2 * radius * sin(PI / 12 - asin(width / 2 / radius));

  it('reads the widths of a SlotW22 as radians', () => {
    expect(imported().machine.slot).toEqual({
      openingMm: expect.closeTo(100 * sin(0.05), 3),
      openingDepthMm: 2,
      depthMm: 18,
      toothWidthMm: expect.closeTo(120 * sin(PI / 12 - 0.15), 3),
    });
  });

  // The chord of a 4 mm opening lies 0.04 mm inside the bore. The tooth is measured half-way down the slot's body.
  it.each([
    ['SlotW10', { W0: 4, H0: 1, W1: 6, H1: 2, W2: 4, H2: 15 }, {}, 2, 17.96, tooth(60.48, 4)],
    ['SlotW11', { W0: 4, H0: 1, W1: 12, H1: 2, W2: 12, H2: 15, R1: 1 }, {}, 2, 17.96, tooth(60.48, 12)],
    ['SlotW11', { W0: 4, H0: 1, H1: 2, W3: 12, H2: 15 }, { is_cstt_tooth: true, W1: null }, 2, 18, 12],
    ['SlotW13', { W0: 4, H0: 1, W1: 14, H1: 2, W2: 12, W3: 12, H2: 15 }, {}, 2, 17.96, tooth(60.48, 12)],
    // The shoulder's corner is at (52.96, 7.979), and the tooth's root 15 mm further along 15°: (67.449, 11.861).
    ['SlotW14', { W0: 4, H0: 1, H1: 2, W3: 12, H3: 15 }, {}, 2, hypot(67.449, 11.861) - 50, 12],
    ['SlotW15', { W0: 4, H0: 1, H1: 2, W3: 12, H2: 15, R1: 1, R2: 1 }, {}, 2, 18, 12],
    // The wall passes through (60.11, 6.61), at a radius of 60.48 mm.
    ['SlotW21', { W0: 4, H0: 1, W1: 10, H1: 2, W2: 16.75, H2: 15 }, {}, 2, 17.96, tooth(60.48, 13.22)],
    ['SlotW21', { W0: 4, H0: 1, W1: 12, W2: 12, H2: 15 }, { H1: PI / 4, H1_is_rad: true }, 4, 19.96, tooth(62.48, 12)],
    ['SlotW23', { W0: 4, H0: 1, W1: 12, H1: 2, W2: 12, H2: 15 }, {}, 2, 17.96, tooth(60.48, 12)],
    // Along the tooth: the neck is at 49.741, the rounding adds 4.996, and the half circle's radius is 10.515.
    ['SlotW28', { W0: 4, H0: 1, R1: 5, W3: 12.92, H3: 10 }, {}, 4.996, 14.203 + (PI * 10.515) / 4, 12.92],
    ['SlotW29', { W0: 4, H0: 1, W1: 8, H1: 2, W2: 12, H2: 15 }, {}, 2, 17.96, tooth(60.48, 12)],
  ])('measures a %s in metres', (kind, lengths, others, taper, depth, width) => {
    expect(stator(kind, lengths, others)).toEqual({
      openingMm: 4,
      openingDepthMm: 1,
      taperMm: kind === 'SlotW10' ? expect.any(Number) : expect.closeTo(taper, 2),
      depthMm: expect.closeTo(depth, 1),
      toothWidthMm: expect.closeTo(width, 1),
    });
  });

  it.each([
    ['SlotW12', { R2: 2, H0: 1, R1: 0.5, H1: 10 }, 11.96 + PI / 2, tooth(56.77, 4)],
    ['SlotW26', { W0: 4, H0: 1, R1: 2.5, H1: 10, R2: 2.5 }, 12.46 + (PI * 2.5) / 4, tooth(58.46, 5)],
    ['SlotW27', { W0: 4, H0: 2, W1: 12, H1: 12, W2: 12, W3: 6, H2: 4 }, 17.96, tooth(59.98, 12)],
  ])('keeps the opening, depth and mean tooth of a %s', (kind, lengths, depth, width) => {
    const [depthMm, toothWidthMm] = [expect.closeTo(depth, 1), expect.closeTo(width, 1)];
    expect(stator(kind, lengths)).toMatchObject({ openingMm: 4, depthMm, toothWidthMm });
  });

  it('keeps the opening of an open slot with radial sides, by a taper that does not overhang', () => {
    const slot = stator('SlotW22', { H0: 0, H2: 16 }, { W0: 0.3, W2: 0.3 });
    expect(slot.openingMm).toBeCloseTo(100 * sin(0.15), 2);
    expect(tooth(50 + slot.taperMm, slot.toothWidthMm)).toBeGreaterThanOrEqual(slot.openingMm);
  });

  it('opens a SlotW24 and a SlotW25 by what their teeth leave', () => {
    expect(stator('SlotW24', { W3: 12, H2: 15 })).toMatchObject({ openingMm: expect.closeTo(tooth(50, 12), 2) });
    expect(stator('SlotW25', { W4: 22, H1: 2, W3: 12, H2: 15 })).toEqual({
      openingMm: expect.closeTo(tooth(50, 22), 2),
      openingDepthMm: 2,
      depthMm: 17,
      toothWidthMm: 12,
    });
  });

  it('cuts slots inwards under an outer rotor', () => {
    const slot = stator('SlotW21', { W0: 4, H0: 1, W1: 10, H1: 2, W2: 10, H2: 15 }, {}, OUTER_ROTOR);
    expect(slot.depthMm).toBeCloseTo(18.04, 2);
    expect(slot.toothWidthMm).toBeCloseTo(tooth(39.48, 10), 2);
    expect(stator('SlotW16', { H0: 2, H2: 15, W3: 8 }, { W0: 0.1 }, OUTER_ROTOR)).toEqual({
      openingMm: expect.closeTo(100 * sin(0.05), 3),
      openingDepthMm: 2,
      depthMm: 17,
      toothWidthMm: 8,
    });
  });

  describe('a drawn outline', () => {
    // Radius and angle of the corners of the machine's own SlotW22.
    const half = [[50, 0.05], [52, 0.05], [52, 0.15], [68, 0.15]]; // prettier-ignore
    const drawn = (lower, upper, extra = {}) => {
      const text = (sign) => (corner) =>
        `(${(corner[0] * Math.cos(corner[1])) / 1000}${sign}${(corner[0] * Math.sin(corner[1])) / 1000}j)`;
      const points = [...lower.map(text('-')), ...upper.map(text('+')).reverse()];
      const line_list = points
        .slice(1)
        .map((end, i) => ({ __class__: 'Segment', begin: points[i], end, ...(i === 3 && extra) }));
      return stator('SlotUD', {}, { line_list });
    };

    it('equals the class that it depicts', () => expect(drawn(half, half)).toEqual(imported().machine.slot));

    it('is as deep as its round bottom', () => {
      const depth = 68 * (Math.cos(0.15) + sin(0.15)) - 50;
      expect(drawn(half, half, { __class__: 'Arc3', is_trigo_direction: true }).depthMm).toBeCloseTo(depth, 0);
    });

    it('is refused if it is lopsided', () => {
      expect(() => drawn(half, half.with(3, [68, 0.1]))).toThrow(/SlotUD that is not symmetric/);
    });
  });
});

describe('magnets', () => {
  const rotor = (kind, lengths, others = {}, changes = {}) => {
    const { machine, notes } = imported({ ...changes, 'rotor.slot': slotOf(kind, 10, lengths, others) });
    return {
      ...machine.magnet,
      gap: machine.airGapMm,
      inset: machine.inset,
      yoke: machine.iron.rotorYokeMm,
      notes: notes.join('\n'),
    };
  };
  const block = { W0: 18, H0: 0, W1: 18, H1: 4 };
  const chord = sqrt(45 ** 2 - 9 ** 2);
  /** Mean height of an arc's ends below its crown, over a chord of 18 mm: from the circular segment's area. */
  const meanDrop = (r) => r - (r ** 2 * asin(9 / r) + 9 * sqrt(r ** 2 - 81)) / 18;

  it('keeps a SlotM11 and a SlotM18 exactly, on either side of the stator', () => {
    const arc = { gap: 1, thicknessMm: 4, arcFraction: expect.closeTo(2.5 / PI, 4) };
    expect(rotor('SlotM11', { H0: 0, H1: 4 }, { W1: 0.5 })).toMatchObject(arc);
    expect(rotor('SlotM11', { H0: 0, Hmag: 4 }, { Wmag: 0.5 }, OUTER_ROTOR)).toMatchObject(arc);
    expect(rotor('SlotM18', { H0: 3 })).toMatchObject({
      shape: 'ring',
      gap: 2,
      thicknessMm: 3,
      arcFraction: 1,
      yoke: 35,
    });
  });

  it('seats a block on its chord, with its corners nearest the stator', () => {
    const gap = expect.closeTo(50 - hypot(chord + 4, 9), 3);
    expect(rotor('SlotM10', block)).toMatchObject({ shape: 'block', widthMm: 18, thicknessMm: 4, gap, yoke: 35 });
  });

  it('keeps the steel between inset arcs', () => {
    const { inset, gap, yoke } = rotor('SlotM11', { H0: 3, H1: 4 }, { W0: 0.54, W1: 0.5 });
    expect({ inset, gap, yoke }).toEqual({ inset: { heightMm: 3, clearanceMm: 0.92 }, gap: 4, yoke: 32 });
  });

  it("has a block's middle nearest the stator in an outer rotor", () => {
    const { gap, notes } = rotor('SlotM10', { ...block, H0: 1 }, {}, OUTER_ROTOR);
    expect(gap).toBeCloseTo(sqrt(55 ** 2 - 81) + 1 - 4 - 50, 3);
    expect(notes).toContain('inset by 1 of their 4 mm');
  });

  it.each([
    ['SlotM12', block, 46 - chord, 4],
    ['SlotM13', { ...block, Rtopm: 25 }, 46 - chord, 4 - meanDrop(25) + meanDrop(chord + 4)],
    ['SlotM15', { ...block, Rtopm: 25 }, 1, 4 - meanDrop(25) + meanDrop(45)],
  ])('keeps the area of a %s', (kind, lengths, gap, thickness) => {
    expect(rotor(kind, lengths)).toMatchObject({
      gap: expect.closeTo(gap, 3),
      thicknessMm: expect.closeTo(thickness, 3),
    });
  });

  it('thins a domed SlotM14 by r θ² (r/R − 1) / 6, to second order', () => {
    const { gap, thicknessMm } = rotor('SlotM14', { H0: 0, H1: 4, Rtopm: 35 }, { W1: 0.4 });
    expect(gap).toBe(1);
    expect(thicknessMm).toBeCloseTo(4 - (49 * 0.2 ** 2 * (49 / 35 - 1)) / 6, 2);
  });
});
