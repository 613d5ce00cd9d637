import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/errors.js';
import { evaluate } from '../../src/library/design.js';
import { huangPieceLoss, huangPoleLoss, huangStripLoss, huangSurfaceLoss } from '../../src/papers/huang.js';
import { skinDepth } from '../../src/papers/skin-depth.js';
import { verdictOf } from '../../src/validate/finding.js';
import { HUANG_TABLE_I, huangFindings } from '../../src/validate/huang.js';
import { huangPoles, ringFluxDensity, ringSkin, uniformRing } from '../../src/validate/huang-designs.js';
import { changed, expectClose, folderWith, optimise, readCsv, reference } from '../support.js';

const block = { width: 0.07, length: 0.25, thickness: 0.015, resistivity: 0.85e-6 };
const piece = { ...block, fluxDensityRate: 100 };
const pole = {
  ...block,
  circumferentialSegments: 4,
  axialSegments: 1,
  arcFraction: 2 / 3,
  frequency: 1800,
  forwardFluxDensity: 0.01,
};
const skin = { resistivity: 0.85e-6, relativePermeability: 1.04, frequency: 5400, surfaceFluxDensity: 0.01 };
const strip = { ...skin, width: 0.01 };
const depth = skinDepth({ resistivityOhmM: 0.85e-6, relativePermeability: 1.04 }, 5400);

describe("Huang's formulas", () => {
  it.each(HUANG_TABLE_I)(
    'give Table I for $across × $along pieces, to its last digit',
    ({ across, along, formula }) => {
      const loss = huangPoleLoss({ ...pole, circumferentialSegments: across, axialSegments: along });
      expect(loss / huangPoleLoss(pole)).toBeCloseTo(formula, across < 10 ? 2 : 3);
    },
  );

  it('give eq. 13 as the mean over time of eq. 8 in the field of eq. 11', () => {
    const omega = 2 * Math.PI * 1800;
    let mean = 0;
    for (const centre of [-3, -1, 1, 3].map((twelfths) => (twelfths * Math.PI) / 12)) {
      for (let step = 0; step < 16; step++) {
        const x = (step * Math.PI) / 8;
        const fluxDensityRate = omega * (0.01 * Math.sin(x + 0.9 - centre) + 0.006 * Math.sin(x + 0.2 + centre));
        mean += (3 * huangPieceLoss({ ...block, width: 0.07 / 4, length: 0.25 / 3, fluxDensityRate })) / 16;
      }
    }
    expectClose(
      huangPoleLoss({ ...pole, axialSegments: 3, backwardFluxDensity: 0.006, phaseDifference: 0.7 }),
      mean,
      1e-12,
    );
  });

  it.each([1e-7, 0.019, 0.021, 0.1])('take eq. 16 to eq. 1 at a width of %d skin depths', (depths) => {
    const width = depths * depth;
    expectClose(huangStripLoss({ ...skin, width }), (Math.PI * 5400 * 0.01 * width) ** 2 / (6 * 0.85e-6), 1e-5);
  });

  it.each([15, 1e4])('take eq. 16 to eq. 14 at a width of %d skin depths', (depths) => {
    const width = depths * depth;
    const printed = (Math.sqrt((0.85e-6 * Math.PI * 5400) / (1.04 * 4e-7 * Math.PI) ** 3) * 0.01 ** 2) / width;
    expectClose(huangStripLoss({ ...skin, width }), printed, 1e-5);
    expectClose((2 * huangSurfaceLoss(skin)) / width, printed, 1e-12);
  });

  it.each<any>([
    ['huangPieceLoss', huangPieceLoss, piece],
    ['huangPoleLoss', huangPoleLoss, { ...pole, backwardFluxDensity: 0 }],
    ['huangSurfaceLoss', huangSurfaceLoss, skin],
    ['huangStripLoss', huangStripLoss, strip],
  ])('%s names any field that is not a number, and any size of 0', (name, formula, good) => {
    expect(() => formula(undefined)).toThrow(InputError);
    for (const field of Object.keys(good)) {
      expect(() => formula({ ...good, [field]: NaN })).toThrow(`${name}: ${field} is NaN`);
      if (field in block) expect(() => formula({ ...good, [field]: 0 })).toThrow(`${name}: ${field} is 0`);
    }
  });
});

describe('the full model in a uniform field', () => {
  const ringPole = {
    width: Math.PI * 0.175,
    length: 1,
    thickness: 0.02,
    resistivity: 0.85e-6,
    circumferentialSegments: 10,
    axialSegments: 1,
    arcFraction: 1,
    frequency: 50,
    forwardFluxDensity: ringFluxDensity(),
  };

  it.each([10, 100, 400, 1000, 2500])('reaches eq. 16 at %i Hz', (frequency) => {
    const ring = evaluate(uniformRing(frequency, { endEffects: false }));
    const density = huangStripLoss({ ...ringSkin(frequency), width: ring.pieceWidthMm / 1000 });
    expectClose(ring.peakLossDensityWPerCm3 * 1e6, density, 0.03);
  });

  it('reaches eq. 14 in pieces six skin depths wide', () => {
    const { peakSegmentLossW } = evaluate(uniformRing(2500, { endEffects: false }));
    expectClose(peakSegmentLossW, 2 * 0.02 * huangSurfaceLoss(ringSkin(2500)), 0.03);
  });

  // Saint-Venant's torsion constants give the exact loss: 1/3 for a strip and 0.1406 for a square, in place of 1/4 and 1/8.
  it('exceeds eqs. 8 and 13 by the exact factor for squares', () => {
    const { magnetLossW } = evaluate(uniformRing(50, { reactionField: false }, 18));
    expectClose(magnetLossW / 2, 8 * 0.1406 * huangPoleLoss({ ...ringPole, axialSegments: 18 }), 0.02);
  });

  it.each([0, 90, 180])('exceeds eq. 13 by 4/3 for strips under a 5th and a 7th harmonic %i° apart', (phaseDeg) => {
    const ring = changed(uniformRing(50, { reactionField: false, endEffects: false }), { 'magnet.arcFraction': 2 / 3 });
    const harmonics = [
      { order: 7, sequence: 'positive', peakA: 2, phaseDeg },
      { order: 5, sequence: 'negative', peakA: 1.5 },
    ];
    const { magnetLossW } = evaluate({ ...ring, operatingPoints: [{ speedRpm: 500, currentPeakA: 0, harmonics }] });
    const perMetre =
      huangPoleLoss({
        ...ringPole,
        width: (2 / 3) * ringPole.width,
        length: 1000,
        arcFraction: 2 / 3,
        backwardFluxDensity: ringFluxDensity(1.5),
        // Currents' phases count from the interpolar axis, a quarter wave from the pole's centre for each wave.
        phaseDifference: (phaseDeg * Math.PI) / 180 - Math.PI,
      }) / 1000;
    expectClose(magnetLossW / 2, (4 / 3) * perMetre, 0.02);
  });
});

describe('the anomaly of segmentation', () => {
  const evaluated = async (across, along) => {
    const counts = [`magnet.circumferentialSegments=${across}`, `magnet.axialSegments=${along}`];
    const args = ['evaluate', 'studies/huang-anomaly.ts', '--json', ...counts.flatMap((count) => ['--set', count])];
    const { code, stdout, stderr } = await optimise(args);
    expect(code).toBe(0);
    return { ...JSON.parse(stdout), stderr };
  };

  it.each([
    ['across', [1, 1], [4, 1], [6, 1]],
    ['along', [1, 1], [1, 15], [1, 20]],
  ])('raises and then lowers the loss of the study with cuts %s the pole', async (_, ...counts) => {
    const [whole, worst, fine] = await Promise.all(counts.map(([across, along]) => evaluated(across, along)));
    expect(worst.magnetLossW).toBeGreaterThan(2 * whole.magnetLossW);
    expect(fine.magnetLossW).toBeLessThan(0.95 * worst.magnetLossW);
    const known = reference('reaction-field-3d').find(({ name }) => name.endsWith(`5400 Hz ${counts[2].join('x')}`));
    expectClose(fine.magnetLossW, known.expect.magnetLossW, known.tolerance);
  });

  it.each([
    [1, 1, ['circumferential', 'axial']],
    [1, 12, ['axial']],
    [8, 1, []],
    [2, 30, []],
  ])('makes evaluate warn, at %i × %i pieces, of these cuts: %j', async (across, along, cuts) => {
    const { stderr, warnings } = await evaluated(across, along);
    const named = (text) => [...text.matchAll(/One more (\w+) cut/g)].map((match) => match[1]);
    expect(named(stderr)).toEqual(cuts);
    expect(named(warnings.join('\n'))).toEqual(cuts);
  });

  it('makes evaluate warn of the circumferential cut alone in 2-D, where axial cuts change nothing', async () => {
    const design = { ...huangPoles(2, 1, 5400), model: { endEffects: false } };
    const { stderr } = await optimise(['evaluate', 'flat.json'], folderWith({ 'flat.json': JSON.stringify(design) }));
    expect(stderr).toContain('One more circumferential cut (3 pieces) would raise the magnet loss');
    expect(stderr).not.toContain('axial');
  });

  it('is absent, and unmentioned, where the skin depth exceeds the pole', () => {
    expect(evaluate(huangPoles(1, 1, 30)).warnings).toEqual([]);
    expect(evaluate(huangPoles(2, 1, 30)).magnetLossW).toBeLessThan(evaluate(huangPoles(1, 1, 30)).magnetLossW);
  });

  it("is kept off the study's front", async () => {
    const out = folderWith();
    const { code } = await optimise(['studies/huang-anomaly.ts', '--generations', '5', '--workers', '1', '--out', out]);
    expect(code).toBe(0);
    const front = readCsv(out, 'pareto.csv');
    expect(front.length).toBeGreaterThan(5);
    for (const row of front) expect(+row.huangRatio).toBeLessThanOrEqual(2);
  });
});

it.each(HUANG_TABLE_I)(
  "brackets Table I's finite elements for $across × $along between thin and thick magnets",
  (row) => {
    const ratio = (thicknessMm) => {
      const loss = (across, along) =>
        evaluate(changed(huangPoles(across, along, 1800), { 'magnet.thicknessMm': thicknessMm })).magnetLossW;
      return loss(row.across, row.along) / loss(4, 1);
    };
    expect(ratio(4)).toBeLessThan(row.elements);
    expect(ratio(15)).toBeGreaterThan(row.elements);
  },
);

it("misses none of Huang's figures", () => {
  expect(huangFindings().filter((finding) => verdictOf(finding) === 'MISS')).toEqual([]);
});
