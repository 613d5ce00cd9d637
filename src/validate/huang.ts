import { type Summary, summarise } from '../evaluate/evaluate.js';
import { readDesignFiles } from '../load/design-files.js';
import { METRES_PER_MM } from '../math/constants.js';
import { huangPoleLoss, huangStripLoss } from '../papers/huang.js';
import { resolveDesign } from '../study/resolve.js';
import type { DesignInput } from '../study/types.js';
import type { Finding } from './finding.js';
import { huangPoles, ringSkin, uniformRing } from './huang-designs.js';

const source = 'Huang 2010';
const NO_GEOMETRY = "The paper gives neither the magnets' thickness nor the air gap. We assume 15 and 4 mm.";

/** Table I: a pole's loss at 1800 Hz over that with 4 × 1 pieces, by eq. 13 and by the paper's finite elements. */
export const HUANG_TABLE_I = [
  { across: 5, along: 1, formula: 0.64, elements: 0.7 },
  { across: 6, along: 1, formula: 0.45, elements: 0.51 },
  { across: 10, along: 1, formula: 0.161, elements: 0.197 },
  { across: 10, along: 3, formula: 0.16, elements: 0.188 },
  { across: 10, along: 6, formula: 0.156, elements: 0.179 },
] as const;

/** The gaps to the finite elements' column, row by row. The first two rows agree. */
const TABLE_I_GAPS = [undefined, undefined, 0.15, 0.16, 0.14];

/** The full model without its warnings, which would solve two more designs each time. */
const solve = (design: DesignInput): Summary => summarise(resolveDesign(readDesignFiles(design, '.').design));

const fullLoss = (across: number, along: number, frequencyHz: number): number =>
  solve(huangPoles(across, along, frequencyHz)).magnetLossW;

/** Thickness, resistivity and flux density cancel in Table I's ratios. */
const formulaLoss = (circumferentialSegments: number, axialSegments: number): number =>
  huangPoleLoss({
    width: 0.07,
    length: 0.25,
    thickness: 0.015,
    resistivity: 0.85e-6,
    circumferentialSegments,
    axialSegments,
    arcFraction: 2 / 3,
    frequency: 1800,
    forwardFluxDensity: 0.01,
  });

function tableI(): Finding[] {
  const fullBase = fullLoss(4, 1, 1800);
  return [
    ...HUANG_TABLE_I.map(({ across, along, formula }) => ({
      source,
      quantity: `Table I by eq. 13, ${across} × ${along} over 4 × 1`,
      theirs: formula,
      ours: formulaLoss(across, along) / formulaLoss(4, 1),
      expected: 0.012, // half the last printed digit of 0.45
    })),
    ...HUANG_TABLE_I.map(({ across, along, elements }, row) => ({
      source,
      quantity: `Table I by FE, ${across} × ${along} over 4 × 1, full model`,
      theirs: elements,
      ours: fullLoss(across, along, 1800) / fullBase,
      expected: 0.06,
      gap: NO_GEOMETRY,
      gapSize: TABLE_I_GAPS[row],
    })),
  ];
}

/** The count of pieces that loses most. The loss has one peak, so it is enough to climb from a count near it. */
function worstCount(start: number, lossOf: (count: number) => number): number {
  let count = start;
  let loss = lossOf(count);
  for (const step of [1, -1]) {
    while (count + step >= 1) {
      const next = lossOf(count + step);
      if (!(next > loss)) break;
      [count, loss] = [count + step, next];
    }
    if (count !== start) break;
  }
  return count;
}

function peaks(): Finding[] {
  return [
    {
      source,
      quantity: 'Fig. 5, pieces across at peak loss, full model',
      theirs: 4,
      ours: worstCount(3, (count) => fullLoss(count, 1, 5400)),
      expected: 0,
    },
    {
      source,
      quantity: 'Fig. 6, pieces along at peak loss, full model',
      theirs: 11,
      ours: worstCount(13, (count) => fullLoss(1, count, 5400)),
      expected: 0.1,
      gap: NO_GEOMETRY,
      gapSize: 0.36,
    },
  ];
}

/** A piece near the limit of eq. 20, where neither eq. 1 nor eq. 14 holds. */
function strip(): Finding {
  const frequency = 1000;
  const ring = solve(uniformRing(frequency, { endEffects: false }));
  return {
    source,
    quantity: `Eq. 16 at w/2δ = ${ring.huangRatio.toFixed(1)}, full model, W/m³`,
    theirs: huangStripLoss({ ...ringSkin(frequency), width: ring.pieceWidthMm * METRES_PER_MM }),
    ours: ring.peakLossDensityWPerCm3 * 1e6,
    expected: 0.03,
  };
}

/** Table I and the peaks of Figs. 5 and 6 beside our values, and the full model beside eq. 16 in a uniform field. */
export function huangFindings(): Finding[] {
  return [...tableI(), ...peaks(), strip()];
}
