/** The full model against the finite-element cases, whose method and rules are in test/reference/README.md. */
import finiteStack from '../../test/reference/finite-stack.json' with { type: 'json' };
import getdp from '../../test/reference/getdp.json' with { type: 'json' };
import reaction2d from '../../test/reference/reaction-field-2d.json' with { type: 'json' };
import reaction3d from '../../test/reference/reaction-field-3d.json' with { type: 'json' };
import resistanceLimited from '../../test/reference/resistance-limited.json' with { type: 'json' };
import widePoles from '../../test/reference/wide-poles.json' with { type: 'json' };
import { summarise } from '../evaluate/evaluate.js';
import { largest } from '../math/numbers.js';
import { resolveDesign } from '../study/resolve.js';
import type { LoadedDesign } from '../study/types.js';
import type { Finding } from './finding.js';

interface ReferenceCase {
  readonly name: string;
  readonly design: unknown;
  readonly tolerance: number;
  readonly expect: {
    readonly magnetLossW: number;
    readonly segmentLossW?: readonly number[];
    readonly peakSegmentLossW?: number;
    readonly sleeveLossW?: number;
    readonly hubLossW?: number;
    readonly torqueNm?: number;
  };
}

const TORQUE_TOLERANCE = 0.02;

interface Comparison extends Finding {
  readonly expected: number;
}

function compare({ name, design, tolerance, expect: wanted }: ReferenceCase): Record<string, Comparison[]> {
  const [point] = summarise(resolveDesign(design as LoadedDesign)).operatingPoints;
  const { magnetLossW, segmentLossW = [], peakSegmentLossW, sleeveLossW = 0, hubLossW = 0, torqueNm } = wanted;
  const row = (theirs: number, ours: number, expected: number): Comparison => ({
    source: 'Finite elements',
    quantity: name,
    theirs,
    ours,
    expected,
  });
  const total = magnetLossW + sleeveLossW + hubLossW;
  const hottest = largest(segmentLossW);
  return {
    'magnet loss, W': [row(magnetLossW, point.magnetLossW, tolerance)],
    'piece loss, W': segmentLossW.map((loss, i) => row(loss, point.segmentLossW[i], (tolerance * hottest) / loss)),
    'hottest piece, W': peakSegmentLossW ? [row(peakSegmentLossW, point.peakSegmentLossW, tolerance)] : [],
    'sleeve loss, W': sleeveLossW ? [row(sleeveLossW, point.sleeveLossW, (tolerance * total) / sleeveLossW)] : [],
    'hub loss, W': hubLossW ? [row(hubLossW, point.hubLossW, (tolerance * total) / hubLossW)] : [],
    'torque, N·m': torqueNm ? [row(torqueNm, point.torqueNm, TORQUE_TOLERANCE)] : [],
  };
}

const usedTolerance = ({ theirs, ours, expected }: Comparison): number =>
  Number.isFinite(ours) ? Math.abs(ours / theirs - 1) / expected : Infinity;

/** For each set of cases and each quantity, the case that uses most of its tolerance. */
export function finiteElementFindings(): Finding[] {
  const sets: Record<string, readonly ReferenceCase[]> = {
    'resistance-limited': resistanceLimited,
    '2-D reaction': reaction2d,
    '3-D reaction': reaction3d,
    'wide poles': widePoles,
    'finite stack': finiteStack,
    GetDP: getdp,
  };
  return Object.entries(sets).flatMap(([set, cases]) => {
    const compared = cases.map(compare);
    return Object.keys(compared[0]).flatMap((quantity) =>
      compared
        .flatMap((rows) => rows[quantity])
        .sort((a, b) => usedTolerance(b) - usedTolerance(a))
        .slice(0, 1)
        .map((worst) => ({
          ...worst,
          source: `Finite elements, ${set}: worst of ${cases.length} cases`,
          quantity: `${worst.quantity}: ${quantity}`,
        })),
    );
  });
}
