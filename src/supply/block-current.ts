/** The currents of a brushless DC drive: each line carries a block of 120° in each direction, with straight edges. */
import type { Winding } from '../machine/winding.js';
import { abs, arg, type Complex, mul, polar } from '../math/complex.js';
import { RADIANS_PER_DEGREE } from '../math/constants.js';
import { sinc } from '../math/numbers.js';
import { connectionRatio, connectionTurn } from './connection.js';
import type { BlockCurrent, Lines } from './types.js';

/** The amplitude of cos(order·x) in a block of height 1 that is centred on x = 0. */
function blockAmplitude(order: number, { commutationDeg }: BlockCurrent): number {
  const edges = sinc((order * commutationDeg * RADIANS_PER_DEGREE) / 2);
  return (4 * Math.sin((order * Math.PI) / 3) * edges) / (Math.PI * order);
}

/** The amplitude of a phase's fundamental, for blocks of this height in the lines. */
export function blockFundamental(block: BlockCurrent, dcCurrentA: number, winding: Winding): number {
  return (dcCurrentA * blockAmplitude(1, block)) / connectionRatio(winding);
}

/** The phase currents of the lines from `firstLine` on, which go with a fundamental. */
export function blockHarmonics(
  block: BlockCurrent,
  fundamental: Complex,
  { lines, firstLine, winding }: Lines,
): Complex[] {
  const height = abs(fundamental) / blockAmplitude(1, block);
  return lines
    .slice(firstLine)
    .map(({ order, sequence }) =>
      mul(
        polar(height * blockAmplitude(order, block), order * arg(fundamental)),
        connectionTurn(winding, order, sequence),
      ),
    );
}
