import { evaluate } from 'eddyfront';
import { describe, expect, it } from 'vitest';
import { polar } from '../../src/math/complex.js';
import { resolveDesign } from '../../src/study/resolve.js';
import { leastFluxDensities } from '../../src/survival/demagnetisation.js';
import { at, withPermeableSteel } from '../steel/machines.js';
import { changed, reference } from '../support.js';

const cases = reference('demagnetisation');
const designOf = (name) => cases.find((each) => each.name === name).design;
const leastOf = (design): any => evaluate(design).operatingPoints[0].segmentLeastFluxDensityT;

function expectWithin(ours, wanted, tesla) {
  expect(ours).toHaveLength(wanted.length);
  wanted.forEach((value, piece) => expect(Math.abs(ours[piece] - value), `piece ${piece}`).toBeLessThanOrEqual(tesla));
}

describe('in ideal iron', () => {
  it.each<any>(cases)('matches finite elements for $name', ({ design, expect: wanted, knee, tolerance }) => {
    const point: any = evaluate(design).operatingPoints[0];
    expectWithin(point.segmentLeastFluxDensityT, wanted.segmentLeastFluxDensityT, tolerance);
    const kneeAt = (piece) => knee.at20CT + knee.slopeTPerK * (point.segmentTemperatureC[piece] - 20);
    const margin =
      wanted.demagnetisationMarginT ??
      Math.min(...wanted.segmentLeastFluxDensityT.map((least, piece) => least - kneeAt(piece)));
    expectWithin([point.demagnetisationMarginT], [margin], tolerance);
  });

  it('takes a fast harmonic as a current that may lie in any direction', () => {
    const design = designOf('18s8p, N42SH, peak load');
    const ripple = leastOf(
      at(design, {
        speedRpm: 4500,
        currentPeakA: 0,
        harmonics: [{ frequencyHz: 20_011, sequence: 'negative', peakA: 30 }],
      }),
    );
    const steady = Array.from({ length: 24 }, (_, i) =>
      leastOf(at(design, { speedRpm: 4500, currentPeakA: 30, currentAngleDeg: 15 * i })),
    );
    expectWithin(
      ripple,
      ripple.map((_, piece) => Math.min(...steady.map((least) => least[piece]))),
      0.002,
    );
  });

  it('follows the path that a 5th and a 7th harmonic trace along one axis', () => {
    const design = designOf('18s8p, N42SH, peak load');
    const harmonics = [
      { order: 5, sequence: 'negative', peakA: 10 },
      { order: 7, sequence: 'positive', peakA: 10 },
    ];
    const [high, low] = [75, 35].map((currentPeakA) => leastOf(at(design, { speedRpm: 4500, currentPeakA })));
    expectWithin(
      leastOf(at(design, { speedRpm: 4500, currentPeakA: 55, harmonics })),
      high.map((value, piece) => Math.min(value, low[piece])),
      1e-6,
    );
  });
});

describe('in steel', () => {
  it.each([
    '18s8p, N42SH, field weakening',
    '12s10p, Sm2Co17, fault',
    '24s20p outer rotor, N42H, generating',
    '12s2p parallel, N38EH, fault',
  ])('meets ideal iron for %s when the steel is very permeable', (name) => {
    const { design, expect: wanted, tolerance } = cases.find((each) => each.name === name);
    // In a full fault the tooth tips would pass even the 10 T at which this steel's line ends. The problem is linear.
    const [{ currentPeakA, faultCurrentPeakA }] = design.operatingPoints;
    const tenth = changed(design, {
      'machine.magnet.remanenceT': design.machine.magnet.remanenceT / 10,
      'operatingPoints[0].currentPeakA': currentPeakA / 10,
      'operatingPoints[0].faultCurrentPeakA': faultCurrentPeakA && faultCurrentPeakA / 10,
    });
    const least = leastOf(withPermeableSteel(tenth)).map((value) => 10 * value);
    expectWithin(least, wanted.segmentLeastFluxDensityT, tolerance);
  });

  it('agrees with the waves over a hub that is not magnetic', () => {
    const design = changed(designOf('12s2p parallel, N38EH, fault'), {
      'machine.hub': { conductivitySPerM: 0, relativePermeability: 2 },
    });
    expectWithin(leastOf(withPermeableSteel(design)), leastOf(design), 0.015);
  });

  it('lets saturated teeth weaken a fault, and moves by little when the mesh is halved', () => {
    const ideal = changed(designOf('18s8p, N42SH, fault'), {
      'machine.slots': 12,
      'machine.winding.coilPitch': 1,
      'machine.slot.toothWidthMm': 5,
    });
    const { machine } = resolveDesign(
      changed(ideal, { 'machine.iron': { material: 'M19', statorYokeMm: 5, rotorYokeMm: 8 } }),
    );
    const [coarse, fine] = [1, 2].map((mesh) =>
      leastFluxDensities(machine, { mesh }, { current: polar(600, Math.PI / 2) }),
    );
    expectWithin(coarse, fine, 0.02);
    expect(Math.min(...coarse)).toBeGreaterThan(
      Math.min(...leastOf(changed(ideal, { 'operatingPoints[0].faultCurrentPeakA': 600 }))),
    );
  });
});
