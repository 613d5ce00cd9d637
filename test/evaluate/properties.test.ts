import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { summarise } from '../../src/evaluate/evaluate.js';
import { largest, range, sum } from '../../src/math/numbers.js';
import { resolveDesign } from '../../src/study/resolve.js';
import { changed, expectClose, reference } from '../support.js';
import { designs } from './machines.js';

const pointOf = (design) => summarise(resolveDesign(design)).operatingPoints[0];

describe('in machines of many kinds', () => {
  const models = [{}, {}, {}, { reactionField: false }, { endEffects: false }];
  const samples = fc.sample(designs, { seed: 1, numRuns: 60 }).map((design, i) => {
    // The samples have 1, 4 or 20 rows. One more gives a row that is its own mirror image.
    const axialSegments = design.machine.magnet.axialSegments + (i % 2);
    return changed({ ...design, model: models[i % 5] }, { 'magnet.axialSegments': axialSegments });
  });

  it.each(samples)('no loss is negative, and the rows sum to the total: machine %#', (design) => {
    const { totalLossW, magnetLossW, sleeveLossW, hubLossW, peakSegmentLossW, ...point } = pointOf(design);
    const { segmentLossW, rowLossW, pieceLossW } = point;
    const losses = [magnetLossW, sleeveLossW, hubLossW, ...segmentLossW, ...rowLossW, ...pieceLossW.flat()];
    expect(losses.filter((loss) => !(loss >= 0))).toEqual([]);

    const { circumferentialSegments: across, axialSegments: along } = design.machine.magnet;
    const wholeStack = [...rowLossW.slice(along % 2), ...rowLossW];
    expect(wholeStack).toHaveLength(along);
    expectClose(design.machine.poles * across * sum(wholeStack), magnetLossW, 1e-9);
    expectClose(magnetLossW + sleeveLossW + hubLossW, totalLossW, 1e-12);

    expect(pieceLossW.map((row) => row.length)).toEqual(rowLossW.map(() => across));
    expect(largest(pieceLossW.flat())).toBe(peakSegmentLossW);
    expect(segmentLossW).toEqual(pieceLossW[rowLossW.indexOf(largest(rowLossW))]);
  });
});

/** In the logarithm of the scanned quantity. */
const STEP = 0.05;
const HALVINGS = 12;
const SUSPECTS = 2;
/**
 * Smooth parts of the curves have second differences of about STEP². Where a mode's coupling starts or ends its fade
 * there is a corner, which reaches 0.012 in the sleeve's loss over whole poles that are 20 skin depths wide.
 */
const MOST_BEND = 0.015;
const LOSSES = ['magnetLossW', 'sleeveLossW', 'peakSegmentLossW'];

const secondDifferences = (values) => values.slice(2).map((value, i) => value - 2 * values[i + 1] + values[i]);

/** Halving the step quarters a smooth curve's second difference and halves a corner's, but leaves that of a jump. */
function jumpNear(curve, start) {
  let [place, size] = [start, Infinity];
  for (let step = STEP / 2; step >= STEP / 2 ** HALVINGS; step /= 2) {
    const bends = secondDifferences([-2, -1, 0, 1, 2].map((i) => curve(place + i * step))).map(Math.abs);
    size = largest(bends);
    place += (bends.indexOf(size) - 1) * step;
  }
  return { place, size };
}

/** Scans each loss in logarithms, and then looks closely wherever its curvature changes most abruptly. */
function expectContinuous(designAt, [from, to], mostJump) {
  const solved = new Map();
  const places = range(Math.floor(Math.log(to / from) / STEP) + 1).map((i) => Math.log(from) + i * STEP);
  for (const loss of LOSSES) {
    const curve = (place) => {
      const key = place.toFixed(9);
      if (!solved.has(key)) solved.set(key, pointOf(designAt(Math.exp(place))));
      return Math.log(solved.get(key)[loss]);
    };
    const bends = secondDifferences(places.map(curve));
    expect(largest(bends.map(Math.abs)), `${loss} bends`).toBeLessThan(MOST_BEND);
    const changes = secondDifferences(bends).map(Math.abs);
    for (const suspect of range(changes.length)
      .sort((a, b) => changes[b] - changes[a])
      .slice(0, SUSPECTS)) {
      const { place, size } = jumpNear(curve, places[suspect + 2]);
      expect(size, `${loss} jumps at ${Math.exp(place)}`).toBeLessThan(mostJump);
    }
  }
}

const designOf = (file, name) => ({ ...reference(file).find((one) => one.name === name).design, model: {} });
const wholePoles = changed(designOf('wide-poles', '12s2p Inconel sleeve, whole poles'), { 'magnet.axialSegments': 3 });
const oneWave = designOf('finite-stack', '50 mm, Inconel, 32000 Hz, 4x7');
const withHub = changed(oneWave, {
  'magnet.circumferentialSegments': 1,
  'magnet.axialSegments': 3,
  hub: { conductivitySPerM: 5e6, relativePermeability: 100 },
});
const withRipple = (design) => (frequencyHz) => ({
  ...design,
  operatingPoints: [{ ...design.operatingPoints[0], harmonics: [{ frequencyHz, sequence: 'negative', peakA: 2 }] }],
});

/** What a corner leaves of a second difference after the halvings. */
const NO_JUMP = 1e-5;
/** A harmonic that enters another band, or a wave that joins the series, moves the loss by that series' own error. */
const SERIES_STEP = 2e-3;
const FREQUENCIES = [200, 2e5];

describe.each([
  ['whole poles of a slotted machine', wholePoles],
  ['small pieces under one wave', oneWave],
  ['whole poles on a hub under one wave', withHub],
])('the loss of %s', (_, design) => {
  it("is continuous in the sleeve's conductivity, from poor carbon fibre to copper", () => {
    expectContinuous((value) => changed(design, { 'sleeve.conductivitySPerM': value }), [1e3, 6e7], NO_JUMP);
  });

  it("is continuous in the magnets' resistivity, while their modes turn from strong to weak", () => {
    const designAt = (value) => changed(design, { 'magnet.resistivityOhmM': value });
    const screening = (value) =>
      pointOf(designAt(value)).magnetLossW /
      pointOf({ ...designAt(value), model: { reactionField: false } }).magnetLossW;
    expect(screening(1e-7)).toBeLessThan(0.8);
    expectClose(screening(1e-3), 1, 0.01);
    expectContinuous(designAt, [1e-7, 1e-3], NO_JUMP);
  });
});

describe("against the ripple's frequency", () => {
  it.each([
    ['small pieces', oneWave],
    ['whole poles on a hub', withHub],
  ])('the loss of %s under one wave is continuous', (_, design) => {
    expectContinuous(withRipple(design), FREQUENCIES, NO_JUMP);
  });

  it('the loss of a slotted machine steps by no more than the error of its series', () => {
    expectContinuous(withRipple(wholePoles), FREQUENCIES, SERIES_STEP);
  });
});
