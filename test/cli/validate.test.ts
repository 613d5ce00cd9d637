import { expect, it, vi } from 'vitest';
import { validateCommand } from '../../src/cli/validate.js';
import { optimise, readText } from '../support.js';

it('validates every paper, and prints the table that the manual holds', async () => {
  const { code, stdout } = await optimise(['validate']);
  expect(code).toBe(0);
  for (const source of ['Wang', 'Nair', 'Huang', 'Polinder', 'Anglada', 'Finite elements']) {
    expect(stdout).toContain(`### ${source}`);
  }
  expect(readText('docs/validation.md')).toContain(stdout);
});

it.each([
  [1.04, undefined, 1, 'MISS'],
  [1.01, undefined, 0, 'ok'],
  [NaN, 0.04, 1, 'MISS'],
  [1.042, 0.04, 0, 'Gap 1: the paper gives no gap'],
  [1.05, 0.04, 1, '+4% ±0.4%'],
  [0.96, 0.04, 1, 'MISS'],
  [1.01, 0.04, 1, 'MISS'],
])('judges %f against 1 ± 2%, with a stated gap of %s', (ours, gapSize, code, text) => {
  const gap = 'the paper gives no gap';
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  const exitCode = validateCommand({}, [
    { source: 'Paper', quantity: 'loss', theirs: 1, ours, expected: 0.02, gap, gapSize },
  ]);
  const [[printed]] = write.mock.calls;
  write.mockRestore();
  expect(exitCode).toBe(code);
  expect(printed).toContain(text);
});
