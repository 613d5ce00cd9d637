/** The temperature at which the magnets' loss keeps them at that same temperature, or the reason that there is none. */
import { InputError, rounded } from '../errors.js';
import type { Magnet } from '../machine/types.js';

const DATA_SHEET_TEMPERATURE_C = 20;
/** No permanent magnet works above this. */
const HOTTEST_MAGNET_C = 550;
const TOLERANCE_K = 0.01;
const MOST_STEPS = 60;

/** The magnets heat up without reaching a steady state. */
export class Runaway extends InputError {
  constructor(how: string) {
    super(`thermal runaway. ${how} Lower the loss, or improve machine.cooling.`);
  }
}

/** The same magnet, stated at another temperature. */
export function warmedMagnet(magnet: Magnet, temperatureC: number): Magnet {
  const { resistivityOhmM, resistivityPercentPerK = 0 } = magnet;
  const factor = 1 + (resistivityPercentPerK / 100) * (temperatureC - DATA_SHEET_TEMPERATURE_C);
  if (factor <= 0) {
    throw new InputError(
      `machine.magnet.resistivityPercentPerK is ${resistivityPercentPerK}, which leaves no resistivity. Bring it nearer to 0.`,
    );
  }
  return { ...magnet, temperatureC, resistivityOhmM: resistivityOhmM * factor };
}

/** The temperature beyond which no steady state is sought, and why. */
function ceilingOf({ remanenceT, remanencePercentPerK: change = 0 }: Magnet): { temperatureC: number; why: string } {
  const goneC = remanenceT > 0 && change < 0 ? DATA_SHEET_TEMPERATURE_C - 100 / change : Infinity;
  return goneC < HOTTEST_MAGNET_C
    ? { temperatureC: goneC - 1, why: 'where their remanence is gone' }
    : { temperatureC: HOTTEST_MAGNET_C, why: 'which no magnet survives' };
}

/** Solves the machine with its magnets at one temperature, and gives the temperature that the losses then lead to. */
export type Heating<State> = (temperatureC: number) => { readonly state: State; readonly reachedC: number };

interface Trial {
  readonly temperatureC: number;
  /** How much hotter the losses would make the magnets. It is 0 in a steady state. */
  readonly excess: number;
}

/** The secant's root, or one step of substitution if the secant does not fall. */
function nextGuess(previous: Trial | undefined, { temperatureC, excess }: Trial): number {
  const slope = previous ? (excess - previous.excess) / (temperatureC - previous.temperatureC) : NaN;
  return temperatureC - excess / (slope < 0 ? slope : -1);
}

/**
 * The steady state that the rotor reaches as it warms from `idleC`, its temperature without loss. The secant method is
 * kept within a bracket. A temperature at which the supply fails bounds that bracket too.
 */
export function steadyState<State>(magnet: Magnet, idleC: number, heating: Heating<State>): State {
  const ceiling = ceilingOf(magnet);
  const pastCeiling = (): Runaway =>
    new Runaway(`The magnets heat past ${rounded(ceiling.temperatureC, 3)} °C, ${ceiling.why}.`);
  if (idleC >= ceiling.temperatureC) throw pastCeiling();
  let [below, above, temperatureC] = [idleC, Infinity, idleC];
  let previous: Trial | undefined;
  let failure: InputError | undefined;
  let latest: State | undefined;
  for (let step = 0; step < MOST_STEPS; step++) {
    let guess = NaN;
    try {
      const { state, reachedC } = heating(temperatureC);
      const trial = { temperatureC, excess: reachedC - temperatureC };
      if (Math.abs(trial.excess) <= TOLERANCE_K) return state;
      if (trial.excess > 0) below = temperatureC;
      else [above, failure] = [temperatureC, undefined];
      [guess, previous, latest] = [nextGuess(previous, trial), trial, state];
    } catch (error) {
      if (!(error instanceof InputError) || step === 0) throw error;
      [above, failure] = [temperatureC, error];
    }
    if (below >= ceiling.temperatureC) throw pastCeiling();
    if (above - below <= (failure ? 1 : TOLERANCE_K)) {
      // The ladders on which steel is solved make small steps in the loss, and the root may lie on one.
      if (!failure) return latest as State;
      throw new Runaway(`The magnets heat past ${rounded(below, 3)} °C, where ${failure.problems.join(' ')}`);
    }
    const isInside = guess > below && guess < above;
    temperatureC = Math.min(isInside ? guess : (below + above) / 2, ceiling.temperatureC);
  }
  throw new Runaway(`The magnets have not settled at ${rounded(below, 3)} °C.`);
}
