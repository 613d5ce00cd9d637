import { evaluate } from 'eddyfront';
import { describe, expect, it } from 'vitest';
import { changed, expectClose, expectReference, nair, reference } from '../support.js';
import { at, withPermeableSteel } from './machines.js';

const inSteel = (design) => evaluate(withPermeableSteel(design)).operatingPoints[0];

// Slots between parallel-sided teeth differ from annular ones where they are open, and in the leakage that limits an
// inverter's ripple. Those cases, and the ones whose smooth stators need hundreds of slots, are left out.
describe.each([
  ['resistance-limited', /^(18s8p|12s8p|12s10p rated|12s2p|24s20p outer rotor generating)/],
  ['reaction-field-2d', /./],
  ['wide-poles', /^(?!.*inverter)/],
  ['getdp', /^(?!.*open slots)/],
  ['reaction-field-3d', /^small/],
  ['finite-stack', /^\d+ mm, (?!.*glue)/],
])('very permeable steel, against %s', (file, names) => {
  it.each<any>(reference(file).filter(({ name }) => names.test(name)))('meets ideal iron for $name', (each) =>
    expectReference(inSteel(each.design), each),
  );
});

describe('very permeable steel, against the waves in ideal iron', () => {
  const shallow = nair({
    'machine.slot.depthMm': 4,
    'machine.slot.toothWidthMm': 6,
    'machine.magnet.circumferentialSegments': 3,
  });
  const ring = {
    'machine.magnet.shape': 'ring',
    'machine.magnet.arcFraction': 1,
    'machine.magnet.circumferentialSegments': 1,
  };
  const copper = { thicknessMm: 0.5, conductivitySPerM: 5.8e7 };

  it.each<any>([
    ['an inverter', at(shallow, { speedRpm: 4500, currentPeakA: 55, inverter: { dcLinkV: 320, switchingHz: 16_000 } })],
    ['a rectifier', at(shallow, { speedRpm: 4500, rectifier: { dcCurrentA: 40 } })],
    ['a torque', at(shallow, { speedRpm: 4500, torqueNm: -17, currentAngleDeg: 160 })],
    ['a ring', changed(shallow, ring)],
    [
      'a ring under a sleeve',
      changed(shallow, { ...ring, 'machine.sleeve': { thicknessMm: 0.3, conductivitySPerM: 8e5 } }),
    ],
    [
      'copper over wide openings',
      nair({
        'machine.slot.openingMm': 3,
        'machine.slot.toothWidthMm': 6,
        'machine.sleeve': copper,
        'operatingPoints[0].speedRpm': 30_000,
      }),
    ],
    [
      'five phases with a second sequence',
      changed(shallow, {
        'machine.slots': 20,
        'machine.poles': 18,
        'machine.winding': { phases: 5, turnsPerCoil: 6 },
        'operatingPoints[0].harmonics': [{ order: 3, sequence: -2, peakA: 10 }],
      }),
    ],
    [
      'a rotor at rest',
      at(shallow, {
        speedRpm: 0,
        currentPeakA: 20,
        harmonics: [{ frequencyHz: 5000, sequence: 'negative', peakA: 2 }],
      }),
    ],
  ])('agrees for %s', (_, design) => {
    const [ideal] = evaluate(design).operatingPoints;
    const steel = inSteel(design);
    for (const field of ['totalLossW', 'magnetLossW', 'peakSegmentLossW'] as const)
      expectClose(steel[field], ideal[field], 0.035);
    for (const field of ['torqueNm', 'currentPeakA', 'voltagePeakV'] as const)
      expectClose(steel[field], ideal[field], 0.01);
    expectClose(steel.radialSourceLossW, ideal.radialSourceLossW, 0.05);
    expect(steel.segmentLossW).toHaveLength(ideal.segmentLossW.length);
  });
});
