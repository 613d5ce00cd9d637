import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { hasGetdp } from '../src/verify/programs.js';
import { solveWithGetdp } from '../src/verify/solve.js';
import { resolveDesign } from '../src/study/resolve.js';

const cases = JSON.parse(readFileSync(new URL('reference/reaction-field-2d.json', import.meta.url), 'utf8'));

describe.skipIf(!hasGetdp())('the GetDP model', () => {
  it('is within 2% of the benchmark case, and stays so with a finer mesh or step', { timeout: 60_000 }, async () => {
    const benchmark = cases.find(({ name }) => name === '18s8p sinusoidal');
    for (const fineness of [1, { mesh: 2, step: 1, runIn: 1 }, { mesh: 1, step: 2, runIn: 1 }]) {
      const { magnetLossW } = await solveWithGetdp(resolveDesign(benchmark.design), { fineness });
      expect(Math.abs(magnetLossW / benchmark.expect.magnetLossW - 1)).toBeLessThan(0.02);
    }
  });
});
