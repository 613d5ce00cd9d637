/** The current of every mode of one piece, for values at a point. A loss needs neither so many modes nor their phases. */
import type { PieceModes } from '../field/piece-modes.js';
import type { Excitation } from '../field/source.js';
import { pieceAngle } from '../machine/geometry.js';
import { abs2, add, type Complex, complex, mul, polar, scale, total, ZERO } from '../math/complex.js';
import { symmetricAt } from '../math/complex-matrix.js';
import { MU0 } from '../math/constants.js';
import { range } from '../math/numbers.js';
import { ConductingRotor } from './conducting-rotor.js';
import { GroupResponse, type WaveCurrents } from './group-response.js';
import { planEddyCurrents } from './plan.js';
import type { RotorResponse } from './rotor-response.js';
import { ROW_STRIDE } from './rows.js';
import { FACE, SURFACE } from './sleeve-and-hub.js';
import { chooseStrongModes, type TunedRotor } from './strong-modes.js';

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

function unitCurrents(tuned: TunedRotor, group: GroupResponse, wave: WaveCurrents, across: number): Complex[] {
  const { modes, circuits, conductors } = tuned;
  const turn = polar(1, -wave.order * pieceAngle(conductors.rotor, across));
  const drives = wave.overlaps.map((_, side) => entryOf(wave.layers.impedance, symmetricAt(FACE + side, SURFACE)));
  return range(modes.count).map((mode) => {
    const strong = group.strong.chosen.indexOf(mode);
    if (strong >= 0 && wave.strongCurrents)
      return entryOf(wave.strongCurrents, 2 * (strong * conductors.rotor.piecesAcross + across));
    const overlap = total(drives.map((drive, side) => scale(drive, wave.overlaps[side][mode])));
    const parity = mode < modes.firstOdd ? complex(-1) : complex(0, Math.sign(wave.order));
    return mul(mul(overlap, entryOf(circuits.admittance, 2 * mode)), mul(parity, turn));
  });
}

/** The leak at the stack's ends enters as one factor for the whole piece, which keeps its loss but not its shape. */
function rowFactor({ forms, plan }: RotorResponse, wave: number, row: number): Complex {
  const at = ROW_STRIDE * (forms.rowCount * plan.bandWaveOf[wave] + row);
  const [mean, rest] = [entryOf(forms.ofRows, at), entryOf(forms.ofRows, at + 2)];
  return scale(mean, Math.sqrt(1 + abs2(rest) / abs2(mean)));
}

export function modeCurrents(
  response: RotorResponse,
  { amplitudes }: Excitation,
  piece: PieceIndex,
): { modes: PieceModes; harmonics: HarmonicCurrents[] } {
  const { spectrum } = response.plan;
  const { conductors, layers } = response.rotor;
  const rotor = new ConductingRotor(conductors, layers.source, 1, ({ radialSize, widthSize }) => ({
    radialSize: RADIAL_FACTOR * radialSize,
    widthSize: WIDTH_FACTOR * Math.max(16, widthSize),
    lumpedTail: false,
  }));
  const plan = planEddyCurrents({ spectrum, scale: EXACT_BANDS });
  const members = plan.bandWaves.map((): number[] => []);
  plan.bandWaveOf.forEach((bandWave, wave) => members[bandWave].push(wave));
  const harmonics = spectrum.frequencies.map(
    (frequency): HarmonicCurrents => ({ frequency, currents: [], resistances: [] }),
  );
  const poleAngle = (piece.pole * Math.PI) / spectrum.polePairs;
  for (const { frequency, groups } of plan.bands) {
    const tuned = rotor.tunedTo(frequency);
    const resistances = Array.from(tuned.circuits.resistance, (resistance) => resistance * MU0 * MU0);
    for (const group of groups) {
      const solved = new GroupResponse(tuned, group, chooseStrongModes(tuned, group));
      for (const bandWave of group.waves.filter(({ reachesMagnets }) => reachesMagnets)) {
        const currents = unitCurrents(tuned, solved, solved.currentsOf(bandWave), piece.across);
        const turn = polar(1 / MU0, -bandWave.order * poleAngle);
        for (const wave of members[bandWave.index]) {
          const amplitude = mul(mul(entryOf(amplitudes, 2 * wave), turn), rowFactor(response, wave, piece.row));
          const into = harmonics[spectrum.waves[wave].harmonic];
          into.resistances = resistances;
          currents.forEach((one, mode) => (into.currents[mode] = add(into.currents[mode] ?? ZERO, mul(one, amplitude))));
        }
      }
    }
  }
  return { modes: rotor.modes, harmonics: harmonics.filter(({ currents }) => currents.length > 0) };
}
