/** One design from cold, against a Node process that does nothing. */
import { median, range } from '../src/math/numbers.js';
import { designFile, REFERENCE } from './inputs.js';
import { atMost, type Measure, noted } from './measure.js';
import { CLI, runNode } from './processes.js';

const MOST_RATIO = 5;

export default async function* (quick: boolean): AsyncIterable<Measure> {
  const { design } = REFERENCE;
  const inverter = { dcLinkV: 320, switchingHz: 16_000 };
  const files = Object.entries({
    sinusoidal: designFile(design),
    inverter: designFile({
      ...design,
      operatingPoints: design.operatingPoints.map((point) => ({ ...point, inverter })),
    }),
  });
  const commands = [['-e', '0'], ...files.map(([, file]) => [CLI, 'evaluate', file])];
  // Taking turns spreads any drift in the machine's speed over all of them.
  const rounds = range(quick ? 1 : 15).map(() => commands.map((args) => 1000 * runNode(...args).seconds));
  const [empty, ...ours] = commands.map((_, i) => median(rounds.map((round) => round[i])));
  yield noted('node -e 0', empty, 'ms');
  for (const [i, [supply]] of files.entries()) {
    yield noted(`evaluate, ${supply}`, ours[i], 'ms');
    yield atMost(`evaluate, ${supply}, over node -e 0`, ours[i] / empty, '×', MOST_RATIO);
  }
}
