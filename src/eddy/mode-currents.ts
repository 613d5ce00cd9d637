/** The current of every mode of one piece, for values at a point. A loss needs neither so many modes nor their phases. */
import type { PieceModes } from '../field/piece-modes.js';
import type { EqualArcs, Excitation } from '../field/source.js';
import { abs2, add, type Complex, complex, mul, polar, ZERO } from '../math/complex.js';
import { MU0 } from '../math/constants.js';
import { ConductingRotor } from './conducting-rotor.js';
import { holdSolution } from './kernel.js';
import { planEddyCurrents } from './plan.js';
import type { RotorResponse } from './rotor-response.js';
import { distinctRows } from './row-mesh.js';

export interface PieceIndex {
  readonly pole: number;
  /** From the stack's middle, among the rows that are told apart. */
  readonly row: number;
  readonly across: number;
}

export interface HarmonicCurrents {
  readonly frequency: number;
  /** Each mode's current density along the shaft, as its mean along the piece. */
  readonly currents: Complex[];
  /** The watts that each of those currents loses per unit of its square. */
  resistances: readonly number[];
}

/** Values at a point converge more slowly than a loss, so this many times the usual cosines are kept, one by one. */
const WIDTH_FACTOR = 4;
/** The radial current is a slope of the polynomials through the thickness: it needs more of them to vanish at a face. */
const RADIAL_FACTOR = 2;
/** Narrows the bands until each harmonic is solved at its own frequency. */
const EXACT_BANDS = 1e4;

const entryOf = (values: ArrayLike<number>, at: number): Complex => complex(values[at], values[at + 1]);

/** For equal arcs only. */
export function modeCurrents(
  response: RotorResponse,
  { amplitudes }: Excitation,
  piece: PieceIndex,
): { modes: PieceModes; harmonics: HarmonicCurrents[] } {
  const { spectrum, bandWaveOf } = response.plan;
  const { conductors, source, coupling, hubConducts } = response.rotor;
  const { piecesAcross, piecesAlong } = conductors.rotor;
  const rowFactors = response.rowFactors();
  const amplitudeOf = (wave: number): Complex => {
    // The leak at the stack's ends enters as one factor for the whole piece, which keeps its loss but not its shape.
    const at = 4 * (distinctRows(piecesAlong) * bandWaveOf[wave] + piece.row);
    const [mean, rest] = [entryOf(rowFactors, at), entryOf(rowFactors, at + 2)];
    const angle = (-spectrum.waves[wave].order * piece.pole * Math.PI) / spectrum.polePairs;
    return mul(mul(entryOf(amplitudes, 2 * wave), mean), polar(Math.sqrt(1 + abs2(rest) / abs2(mean)) / MU0, angle));
  };

  const refined = (coupling.equalArcs as EqualArcs).refined(({ radialSize, widthSize }) => ({
    radialSize: RADIAL_FACTOR * radialSize,
    widthSize: WIDTH_FACTOR * Math.max(16, widthSize),
    lumpedTail: false,
  }));
  const rotor = new ConductingRotor(conductors, source, refined, 1);
  const plan = planEddyCurrents({ spectrum, scale: EXACT_BANDS, hubConducts });
  const members = Array.from(plan.arrays.bandWaveOrders, (): number[] => []);
  plan.bandWaveOf.forEach((bandWave, wave) => members[bandWave].push(wave));
  const harmonics = spectrum.frequencies.map((frequency): HarmonicCurrents => ({
    frequency,
    currents: [],
    resistances: [],
  }));
  holdSolution(rotor, plan, (bandWave, { currents, resistances }) => {
    for (const wave of members[bandWave]) {
      const [amplitude, into] = [amplitudeOf(wave), harmonics[spectrum.waves[wave].harmonic]];
      into.resistances = Array.from(resistances, (resistance) => resistance * MU0 * MU0);
      for (let mode = 0; mode < refined.modes.count; mode++) {
        const current = mul(entryOf(currents, 2 * (mode * piecesAcross + piece.across)), amplitude);
        into.currents[mode] = add(into.currents[mode] ?? ZERO, current);
      }
    }
  });
  return {
    modes: (refined.equalArcs as EqualArcs).modes,
    harmonics: harmonics.filter(({ currents }) => currents.length > 0),
  };
}
