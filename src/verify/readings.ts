/** Reads what GetDP wrote at each step, and takes the means. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isOnePiece } from '../machine/cylinder.js';
import { range, sum } from '../math/numbers.js';
import { lossParts, placeName } from './conductors.js';
import { FILES } from './files.js';
import { VerifyFailure } from './programs.js';
import type { SetUp } from './set-up.js';

export interface Figures {
  readonly magnetLossW: number;
  /** Watts in one piece, for each place across a pole, trailing edge first. */
  readonly segmentLossW: readonly number[];
  readonly sleeveLossW: number;
  readonly hubLossW: number;
  /** With the eddy currents' drag. */
  readonly torqueNm: number;
}

/** A file that GetDP has not begun has no rows. */
export function rowsOf(folder: string, file: string): string[] {
  try {
    return readFileSync(join(folder, file), 'utf8').match(/^.*\S.*$/gm) ?? [];
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
    throw error;
  }
}

/** The means over the window that ends `stepsBeforeEnd` before the last step. A piece's is also the mean over the poles. */
export function meansOf(folder: string, setUp: SetUp, stepsBeforeEnd = 0): Figures {
  const { machine, rotor, weights, earlierBy } = setUp;
  const mean = (file: string): number => {
    const values = rowsOf(folder, file).map((row) => Number(row.trim().split(/\s+/).at(-1)));
    if (values.length !== earlierBy + weights.length || !values.every(Number.isFinite)) {
      throw new VerifyFailure(`GetDP did not write a finite number to ${file} at every step.`);
    }
    return sum(weights.map((weight, step) => weight * values[earlierBy - stepsBeforeEnd + step]));
  };
  const parts = lossParts(setUp);
  const lossIn = (part: string): number => (parts.has(part) ? mean(FILES.loss(part)) : 0);
  const places = range(rotor.piecesAcross).map((place) => lossIn(placeName(place)));
  const piecesRound = isOnePiece(machine.magnet) ? 1 : machine.poles;
  return {
    magnetLossW: sum(places),
    segmentLossW: places.map((loss) => loss / (piecesRound * rotor.piecesAlong)),
    sleeveLossW: lossIn('sleeve'),
    hubLossW: lossIn('hub'),
    torqueNm: mean(FILES.torque),
  };
}

/** A part that loses less than this share of the whole, or than this many watts, is judged against that much. */
const LEAST_SHARE = 0.01;
const LEAST_LOSS_W = 1e-6;

/** The largest share by which a part's mean loss has moved between two windows. */
export function driftBetween(earlier: Figures, last: Figures): number {
  const parts = ['magnetLossW', 'sleeveLossW', 'hubLossW'] as const;
  const least = Math.max(LEAST_LOSS_W, LEAST_SHARE * sum(parts.map((part) => last[part])));
  return Math.max(...parts.map((part) => Math.abs(last[part] - earlier[part]) / Math.max(last[part], least)));
}
