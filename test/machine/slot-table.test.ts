import { describe, expect, it } from 'vitest';
import { evaluate, fieldWaves } from '../../src/library/design.js';
import { tableWinding } from '../../src/machine/slot-table.js';
import { designWinding } from '../../src/machine/winding.js';
import { expectClose, nair } from '../support.js';

const opposite = (side) => side[0] + (side[1] === '+' ? '-' : '+');
/** A two-layer table from the first side of the coil that starts in each slot. */
function lapped(text, pitch = 1) {
  const coils = text.split(' ');
  return coils.map((side, slot) => `${side} ${opposite(coils.at(slot - pitch))}`);
}

const THREE_PHASE = lapped('A+ A- B- B+ C+ C- A- A+ B+ B- C- C+');
const DUAL = lapped('A+ D- B- E+ C+ F- A- D+ B+ E- C- F+');
const inverter = { dcLinkV: 600, switchingHz: 10_000 };

const design = (winding, point = {}, changes = {}) =>
  nair({
    slots: 12,
    poles: 10,
    winding: { turnsPerCoil: 6, ...winding },
    'magnet.circumferentialSegments': 3,
    operatingPoints: [{ speedRpm: 4000, currentPeakA: 50, currentAngleDeg: 25, ...point }],
    ...changes,
  });

describe('a slot table of the textbook 12-slot, 10-pole winding', () => {
  it.each([
    ['as it is', THREE_PHASE],
    ['started elsewhere', [...THREE_PHASE.slice(5), ...THREE_PHASE.slice(0, 5)]],
    ['for the other direction', THREE_PHASE.toReversed()],
    ['spelt otherwise', THREE_PHASE.map((slot) => slot.toLowerCase().replace(/(.)(.) (.)(.)/, '$2$1, $4$3'))],
  ])('equals the star of slots, %s', (_, slotTable) => {
    const point = { inverter, harmonics: [{ order: 5, sequence: 'negative', peakA: 5, phaseDeg: 40 }] };
    const [table, star] = [{ slotTable }, {}].map((winding) => evaluate(design(winding, point)).operatingPoints[0]);
    expectClose(table.torqueNm, star.torqueNm, 1e-8);
    table.segmentLossW.forEach((loss, i) => expectClose(loss, star.segmentLossW[i], 1e-8));
  });
});

it.each([
  [12, 10, 3, 1, 2],
  [12, 8, 3, 2, 4],
  [18, 8, 3, 2, 2],
  [9, 8, 3, 2, 1],
  [24, 4, 3, 1, 4],
  [20, 18, 5, 2, 2],
])('keeps the factor and paths of %i slots and %i poles', (slots, poles, phases, layers, paths) => {
  const star = designWinding({ slots, poles, phases, layers });
  const words = Array.from({ length: slots }, () => '');
  for (const { slot, phase, direction } of star.sides) words[slot] += ` ${'ABCDE'[phase]}${direction > 0 ? '+' : '-'}`;
  const table = tableWinding(words, slots, poles, phases);
  expect(table).toMatchObject({ factor: expect.closeTo(star.factor, 12), mostPaths: paths });
});

describe('two three-phase sets 30° apart', () => {
  const dual = { phases: 6, slotTable: DUAL };
  const armature = { 'magnet.remanenceT': 0, 'model.reactionField': false };
  const amplitude = (machine, order) =>
    Math.hypot(
      ...fieldWaves(machine, { radiusMm: 33 })
        .filter((wave) => Math.abs(wave.order) === order)
        .map((wave) => wave.radialFluxDensityT),
    );

  it('raise the factor of 12 slots and 10 poles from 0.933 to 0.966, and the torque with it', () => {
    const slow = { speedRpm: 1 };
    const [six, three] = [dual, {}].map((winding) => evaluate(design(winding, slow)));
    expectClose(six.windingFactor, Math.sin((75 * Math.PI) / 180), 1e-12);
    expectClose(six.torqueNm / three.torqueNm, 1 / Math.cos(Math.PI / 12), 1e-4);
  });

  it('cancel its first space harmonic, and keep the seventh', () => {
    const [six, three] = [dual, {}].map((winding) => design(winding, {}, armature));
    expect(amplitude(six, 1)).toBeLessThan(1e-9 * amplitude(three, 1));
    expectClose(amplitude(six, 7) / amplitude(three, 7), 1 / Math.cos(Math.PI / 12), 1e-3);
  });

  it('cancel the fifth and seventh of 48 slots and 8 poles, at a factor of 1', () => {
    const slotTable = 'A+ D+ C- F- B+ E+ A- D- C+ F+ B- E- '.repeat(4).trim().split(' ');
    const size = { ...armature, slots: 48, poles: 8, 'slot.toothWidthMm': 3 };
    const [six, three] = [{ phases: 6, slotTable }, { layers: 1 }].map((winding) => design(winding, {}, size));
    expectClose(evaluate(six).windingFactor, 1, 1e-12);
    for (const order of [20, 28]) expect(amplitude(six, order)).toBeLessThan(1e-9 * amplitude(three, order));
    expectClose(amplitude(six, 44) / amplitude(three, 44), 1 / Math.cos(Math.PI / 12), 1e-3);
  });

  it('lose the same on an inverter, whichever set is lettered first', () => {
    const swapped = DUAL.map((slot) => slot.replace(/[A-F]/g, (letter) => 'DEFABC'['ABCDEF'.indexOf(letter)]));
    const loss = (slotTable, point) => evaluate(design({ phases: 6, slotTable }, point)).totalLossW;
    expectClose(loss(swapped, { inverter }), loss(DUAL, { inverter }), 1e-6);
    expect(loss(DUAL, { inverter })).toBeGreaterThan(1.05 * loss(DUAL, {}));
  });

  it("carry an inverter's sidebands in the planes that a 30° shift gives", () => {
    // Sideband n of a carrier turns by n·30° between the sets: n = ±1 stays in the working plane, and ±5 leaves it.
    const { harmonics, electricalFrequencyHz } = evaluate(design(dual, { inverter })).operatingPoints[0];
    const planes = (side) =>
      harmonics
        .filter((line) => Math.abs(line.frequencyHz - 20_000 - side * electricalFrequencyHz) < 1e-6)
        .map((line) => line.sequence);
    expect([1, -1, 5, -5].map(planes)).toEqual([['positive'], ['negative'], [5], [-5]]);
  });
});

it.each([
  [{ slotTable: THREE_PHASE.slice(1) }, /has 11 entries/],
  [{ slotTable: THREE_PHASE.with(3, 'U+ B+') }, /slotTable\[3\] holds "U\+"/],
  [{ slotTable: THREE_PHASE.with(3, 'B B') }, /holds "B"/],
  [{ slotTable: DUAL }, /phase beyond C/],
  [{ slotTable: THREE_PHASE.with(1, 'A+ A-') }, /as many A\+ as A-/],
  [{ slotTable: THREE_PHASE.map((slot) => slot.replace(/B./g, opposite)) }, /not balanced for 10 poles/],
  [{ slotTable: THREE_PHASE.map(() => '') }, /not balanced/],
  [{ slotTable: THREE_PHASE, phases: 6 }, /not balanced/],
  [{ slotTable: THREE_PHASE, parallelPaths: 4 }, /Use 1 or 2/],
  [{ phases: 6 }, /needs a machine.winding.slotTable/],
])('refuses table %#', (winding, message) => expect(() => evaluate(design(winding))).toThrow(message));

it('refuses an inverter for two sets that are in step', () => {
  const slotTable = lapped('A+ A- B- B+ C+ C- D- D+ E+ E- F- F+');
  expect(() => evaluate(design({ phases: 6, slotTable }, { inverter }))).toThrow(/30° apart/);
});
