/** The time that GetDP takes for the reference case with ideal iron. */
import { rounded } from '../src/errors.js';
import { median } from '../src/math/numbers.js';
import { resolveDesign } from '../src/study/resolve.js';
import { solveWithGetdp } from '../src/verify/solve.js';
import { REFERENCE } from './inputs.js';

const MOST_ERROR = 0.02;

export interface GetdpTime {
  readonly seconds: number;
  /** Of its loss, as a share of the reference. */
  readonly error: number;
}

export async function timeGetdp(fineness: number, repeats: number): Promise<GetdpTime> {
  const times: number[] = [];
  let error = NaN;
  while (times.length < repeats) {
    const { magnetLossW, seconds } = await solveWithGetdp(resolveDesign(REFERENCE.design), { fineness });
    error = Math.abs(magnetLossW / REFERENCE.expect.magnetLossW - 1);
    if (!(error <= MOST_ERROR)) {
      throw new Error(
        `GetDP at fineness ${fineness} is ${rounded(100 * error)}% from the reference, so its time does not count.`,
      );
    }
    times.push(seconds);
  }
  return { seconds: median(times), error };
}
