import { describe, expect, it } from 'vitest';
import { resolveDesign } from '../../src/study/resolve.js';
import { ourFigures } from '../../src/verify/comparison.js';
import { defaultFineness } from '../../src/verify/default-fineness.js';
import { plainDesign } from '../../src/verify/plain-design.js';
import { hasGetdp } from '../../src/verify/programs.js';
import { solveWithGetdp } from '../../src/verify/solve.js';
import { expectReference } from '../support.js';
import { SHAPES } from './shapes.js';

/** Each model is held to 5% against the references, and their errors may have opposite signs. */
const TOLERANCE = 0.08;

describe.skipIf(!hasGetdp())('GetDP and our own model', () => {
  it.each(Object.keys(SHAPES))('agree on %s', { timeout: 900_000 }, async (name) => {
    const design = plainDesign(resolveDesign(SHAPES[name]), 0);
    const ours = ourFigures(design);
    const getdp = await solveWithGetdp(design, { fineness: defaultFineness(design, ours).fineness });
    const { magnetLossW, segmentLossW, sleeveLossW, hubLossW } = getdp;
    const torqueNm = design.operatingPoints[0].currentPeakA > 0 ? getdp.torqueNm : undefined;
    expect(ours.segmentLossW).toHaveLength(segmentLossW.length);
    expectReference(ours, {
      expect: { magnetLossW, segmentLossW, sleeveLossW, hubLossW, torqueNm },
      tolerance: TOLERANCE,
    });
  });
});
