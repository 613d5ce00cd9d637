/** The part of the magnets' loss that the radial flux density drives (Nair 2017, section 6.1). */
import type { Excitation } from '../field/source.js';
import { add, type Complex, complex, conj, mul, scale, ZERO } from '../math/complex.js';
import { range, sum } from '../math/numbers.js';
import { holdSolution } from './kernel.js';
import type { RotorResponse } from './rotor-response.js';

/** Terms that hold less of the loss than this are left out. */
const LEAST_SHARE = 1e-5;

interface Driven {
  readonly order: number;
  readonly shape: number;
  readonly currents: Float64Array;
  readonly drives: readonly number[];
}

/** Σ conj(c)·i over a pole, for the overlaps c of one wave and the currents i of another. */
function work(pattern: Float64Array, { drives }: Driven, { currents }: Driven): Complex {
  let total = ZERO;
  for (let side = 0; 2 * side < drives.length; side++) {
    let re = 0;
    let im = 0;
    for (let i = 0, at = side * currents.length; i < currents.length; i += 2, at += 2) {
      re += pattern[at] * currents[i] + pattern[at + 1] * currents[i + 1];
      im += pattern[at] * currents[i + 1] - pattern[at + 1] * currents[i];
    }
    total = add(total, mul(complex(re, im), complex(drives[2 * side], -drives[2 * side + 1])));
  }
  return total;
}

/** The loss is shared by the work that the two sources do on the currents, so that the parts sum to the whole. */
export function radialShare(response: RotorResponse, excitation: Excitation): number {
  const { rotor, plan } = response;
  const { terms, termCount, pairWaves, bandWaveOrders, bandWaveShapes, waveFrequencies, detunings } = plan.arrays;
  const [ownLosses, gains] = [response.ownLosses(excitation), response.magnetGains()];
  const least = LEAST_SHARE * sum(ownLosses);
  const amplitude = (wave: number): Complex =>
    scale(complex(excitation.amplitudes[2 * wave], excitation.amplitudes[2 * wave + 1]), gains[wave]);
  const weights = new Map<number, Complex>();
  for (const term of range(termCount)) {
    const [a, b, pair] = terms.subarray(3 * term, 3 * term + 3);
    const isWithinClass =
      (bandWaveOrders[pairWaves[2 * pair]] - bandWaveOrders[pairWaves[2 * pair + 1]]) %
        (2 * plan.spectrum.polePairs) ===
      0;
    if (!isWithinClass || !(ownLosses[a] * ownLosses[b] > least * least)) continue;
    const factor = ((a === b ? 0.5 : 1) * waveFrequencies[a]) / detunings[a];
    weights.set(pair, add(weights.get(pair) ?? ZERO, scale(mul(conj(amplitude(a)), amplitude(b)), factor)));
  }
  const needed = new Set([...weights.keys()].flatMap((pair) => [pairWaves[2 * pair], pairWaves[2 * pair + 1]]));
  const driven: Driven[] = [];
  holdSolution(rotor, plan, (bandWave, { currents, drives }) => {
    if (needed.has(bandWave))
      driven[bandWave] = {
        order: bandWaveOrders[bandWave],
        shape: bandWaveShapes[bandWave],
        currents: currents.slice(),
        drives,
      };
  });
  const [part, whole] = (['radial', 'whole'] as const).map((kind) => {
    const known: Record<number, Float64Array | undefined>[] = [];
    const patternOf = ({ order, shape }: Driven): Float64Array =>
      ((known[shape] ??= {})[order] ??= rotor.coupling.pattern(order, shape, kind).slice());
    let watts = 0;
    for (const [pair, weight] of weights) {
      const [a, b] = [driven[pairWaves[2 * pair]], driven[pairWaves[2 * pair + 1]]];
      const forwards = work(patternOf(a), a, b);
      watts -= mul(weight, forwards).im + mul(conj(weight), a === b ? forwards : work(patternOf(b), b, a)).im;
    }
    return watts;
  });
  return whole === 0 ? 0 : part / whole;
}
