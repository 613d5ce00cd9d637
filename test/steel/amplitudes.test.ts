/** The kernel of the slots' echoes, against the plain sum of echo upon echo. Its blocks also try the LU at every small size. */
import seedrandom from 'seedrandom';
import { expect, it } from 'vitest';
import { feedArrays } from '../../src/field/elements/feed-arrays.js';
import { entry } from '../../src/field/elements/linearised.js';
import { WaveAmplitudes } from '../../src/field/elements/wave-amplitudes.js';
import { abs, abs2, add, complex, conj, mul, scale, sub, total, ZERO } from '../../src/math/complex.js';
import { range } from '../../src/math/numbers.js';

const random = seedrandom('amplitudes');
const anyNumber = () => complex(random() - 0.5, random() - 0.5);
const packed = (numbers) => new Float64Array(numbers.flatMap(({ re, im }) => [re, im]));
const oriented = (value, sign) => (sign < 0 ? conj(value) : value);
const expectEqual = (found, wanted) => expect(abs(sub(found, wanted))).toBeLessThan(1e-12);

const [WAVES, LINES, REMANENCE] = [50, 4, 0.07];
const waves = range(WAVES).map((wave) => ({ order: wave - 20, harmonic: wave % 3 }));
const frequencies = [100, 250, 900];
const blocks = range(8).map((block) => {
  const members = range(block + 2).map((i) => (7 * ((block * (block + 3)) / 2 + i)) % WAVES);
  return { waves: members, orders: members, signs: members.map(() => (random() < 0.5 ? -1 : 1)) };
});
const couplings = blocks.map((block) => range(block.waves.length ** 2).map(() => scale(anyNumber(), 0.5)));
const changes = range(WAVES).map(anyNumber);
const anyWave = () => Math.floor(WAVES * random());
const lineFeeds = range(60).map((feed) => ({
  wave: anyWave(),
  line: feed % LINES,
  reversed: random() < 0.5,
  amplitude: anyNumber(),
  order: feed - 30,
}));
const mainFeeds = range(20).map((cycles) => ({
  wave: anyWave(),
  cycles,
  amplitude: anyNumber(),
  perTesla: anyNumber(),
  perDrive: anyNumber(),
  perMirroredDrive: anyNumber(),
}));
const spectrum: any = { waves, frequencies, lines: range(LINES) };
const arrays = feedArrays({ spectrum, lineFeeds, mainFeeds, blocks, couplings: couplings.map(packed) });
const solve = (given = changes) => new WaveAmplitudes(arrays, packed(given), REMANENCE);

/** `sources` holds pairs of a wave and what enters it. */
function withEchoes(sources) {
  const amplitudes = range(WAVES).map((wave) =>
    total(sources.filter(([into]) => into === wave).map(([, value]) => value)),
  );
  blocks.forEach(({ waves: members, signs }, block) => {
    let echo = members.map((wave, i) => oriented(amplitudes[wave], signs[i]));
    for (let round = 0; round < 80; round++) {
      const returned = echo.map((value, j) => mul(value, oriented(changes[members[j]], signs[j])));
      echo = members.map((_, i) =>
        total(returned.map((value, j) => mul(couplings[block][i * members.length + j], value))),
      );
      members.forEach((wave, i) => (amplitudes[wave] = add(amplitudes[wave], oriented(echo[i], signs[i]))));
    }
  });
  return amplitudes;
}

const ownAmplitude = (feed) => add(feed.amplitude, scale(feed.perTesla, REMANENCE));

it("gives each line's reaction and that of the fundamental's field", () => {
  const solved = solve();
  for (const line of range(LINES)) {
    const feeds = lineFeeds.filter((feed) => feed.line === line);
    const amplitudes = withEchoes(feeds.map(({ wave, amplitude }) => [wave, amplitude]));
    const terms = feeds.map(({ wave, amplitude, reversed }) =>
      oriented(mul(conj(amplitude), mul(changes[wave], amplitudes[wave])), reversed ? -1 : 1),
    );
    expectEqual(solved.lineReaction(line), total(terms));
  }
  const amplitudes = withEchoes(mainFeeds.map((feed) => [feed.wave, ownAmplitude(feed)]));
  const terms = mainFeeds.map(({ wave, perDrive, perMirroredDrive }) => {
    const returned = mul(changes[wave], amplitudes[wave]);
    return add(mul(conj(perDrive), returned), mul(perMirroredDrive, conj(returned)));
  });
  expectEqual(solved.mainReaction(), total(terms));
});

it('gives the amplitudes and their torque under any drives, also after another solution', () => {
  const [solved, turning, drives] = [solve(), anyNumber(), range(LINES).map(anyNumber)];
  solve(changes.map(() => ZERO));
  const found = solved.under(turning, drives);

  const driven = (feed) => mul(feed.amplitude, oriented(drives[feed.line], feed.reversed ? -1 : 1));
  const amplitudes = withEchoes([
    ...mainFeeds.map((feed) => [feed.wave, ownAmplitude(feed)]),
    ...lineFeeds.map((feed) => [feed.wave, driven(feed)]),
  ]);
  const surplus = withEchoes([
    ...mainFeeds.map((feed) => {
      const ofCurrent = add(mul(feed.perDrive, turning), mul(feed.perMirroredDrive, conj(turning)));
      return [feed.wave, sub(mul(ownAmplitude(feed), complex(0, feed.cycles + waves[feed.wave].order)), ofCurrent)];
    }),
    ...lineFeeds.map((feed) => [feed.wave, mul(driven(feed), complex(0, waves[feed.wave].order - feed.order))]),
  ]);
  let drag = 0;
  amplitudes.forEach((amplitude, wave) => {
    const product = mul(conj(add(scale(amplitude, waves[wave].order), mul(complex(0, 1), surplus[wave]))), amplitude);
    drag -= mul(changes[wave], product).im;
    expectEqual(entry(found.amplitudes, wave), amplitude);
    expect(found.torquesPerWatt[wave] * abs2(amplitude) * frequencies[waves[wave].harmonic]).toBeCloseTo(
      product.re,
      10,
    );
  });
  expect(found.drag).toBeCloseTo(drag, 10);
});
