/** The part of the magnets' loss that the radial flux density drives (Nair 2017, section 6.1). */
import type { Excitation } from '../field/source.js';
import { pieceAngle } from '../machine/geometry.js';
import { add, type Complex, complex, conj, mul, polar, scale, ZERO } from '../math/complex.js';
import { range, sum } from '../math/numbers.js';
import type { ConductingRotor } from './conducting-rotor.js';
import { holdSolution } from './kernel.js';
import type { RotorResponse } from './rotor-response.js';

/** Terms that hold less of the loss than this are left out. */
const LEAST_SHARE = 1e-5;

interface Driven {
  readonly order: number;
  readonly currents: Float64Array;
  readonly drives: readonly number[];
}

/** Σ conj(c)·i over a pole, for the overlaps c of one wave and the currents i of another. */
function work({ modes, conductors }: ConductingRotor, overlaps: Float64Array, wave: Driven, on: Driven): Complex {
  const { piecesAcross } = conductors.rotor;
  let total = ZERO;
  for (let side = 0; 2 * side < wave.drives.length; side++) {
    const drive = conj(complex(wave.drives[2 * side], wave.drives[2 * side + 1]));
    for (let piece = 0; piece < piecesAcross; piece++) {
      const byParity = [0, 0, 0, 0];
      for (let mode = 0, at = 2 * piece; mode < modes.count; mode++, at += 2 * piecesAcross) {
        const [to, overlap] = [mode < modes.firstOdd ? 0 : 2, overlaps[side * modes.count + mode]];
        byParity[to] += overlap * on.currents[at];
        byParity[to + 1] += overlap * on.currents[at + 1];
      }
      const sign = Math.sign(wave.order);
      const inPiece = complex(byParity[0] - sign * byParity[3], byParity[1] + sign * byParity[2]);
      total = add(total, mul(mul(inPiece, drive), polar(1, wave.order * pieceAngle(conductors.rotor, piece))));
    }
  }
  return total;
}

/** The loss is shared by the work that the two sources do on the currents, so that the parts sum to the whole. */
export function radialShare(response: RotorResponse, excitation: Excitation): number {
  const { rotor, plan } = response;
  const { terms, termCount, pairWaves, bandWaveOrders, waveFrequencies, detunings } = plan.arrays;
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
      driven[bandWave] = { order: bandWaveOrders[bandWave], currents: currents.slice(), drives };
  });
  const [part, whole] = (['radialOverlaps', 'overlaps'] as const).map((kind) => {
    const known: (Float64Array | undefined)[] = [];
    const overlapsOf = ({ order }: Driven): Float64Array =>
      (known[Math.abs(order)] ??= rotor.coupling[kind](Math.abs(order)));
    let watts = 0;
    for (const [pair, weight] of weights) {
      const [a, b] = [driven[pairWaves[2 * pair]], driven[pairWaves[2 * pair + 1]]];
      const forwards = work(rotor, overlapsOf(a), a, b);
      watts -= mul(weight, forwards).im + mul(conj(weight), a === b ? forwards : work(rotor, overlapsOf(b), b, a)).im;
    }
    return watts;
  });
  return whole === 0 ? 0 : part / whole;
}
