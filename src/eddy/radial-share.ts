/** The part of the magnets' loss that the radial flux density drives (Nair 2017, section 6.1). */
import { add, complex, mul, polar, total } from '../math/complex.js';
import { pieceAngle } from '../machine/geometry.js';
import { range } from '../math/numbers.js';
import { GroupResponse } from './group-response.js';
import type { RotorLosses, RotorResponse } from './rotor-response.js';

/**
 * Each mode's loss is shared by the work that the two sources do on it, so that the parts sum to the whole.
 * The modes are taken one by one here, without their mutual inductance.
 */
export function radialShare({ rotor, plan }: RotorResponse, { pairWeights }: RotorLosses): number {
  const geometry = rotor.conductors.rotor;
  const radial: (readonly Float64Array[] | undefined)[] = [];
  let [part, whole] = [0, 0];
  for (const { frequency, groups } of plan.bands) {
    const tuned = rotor.tunedTo(frequency);
    const radialOf = (order: number): readonly Float64Array[] =>
      (radial[Math.abs(order)] ??= tuned.coupling.radialOverlaps(Math.abs(order)));
    for (const group of groups) {
      const response = new GroupResponse(tuned, group, { chosen: [], strengths: [] });
      for (const { index, first, second } of group.pairs) {
        const beat = first.order - second.order;
        if (!first.reachesMagnets || beat % (2 * geometry.polePairs) !== 0) continue;
        const [a, b] = [response.currentsOf(first), response.currentsOf(second)];
        const overPole = total(range(geometry.piecesAcross).map((i) => polar(1, beat * pieceAngle(geometry, i))));
        const weight = mul(overPole, complex(pairWeights[2 * index], pairWeights[2 * index + 1]));
        const [radialA, radialB] = [a, b].map((wave) => ({ ...wave, overlaps: radialOf(wave.order) }));
        whole += mul(weight, response.weakLoss(a, b)).re;
        part += mul(weight, add(response.weakLoss(radialA, b), response.weakLoss(a, radialB))).re / 2;
      }
    }
  }
  return whole === 0 ? 0 : part / whole;
}
