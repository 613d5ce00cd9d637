import { describe, it } from 'vitest';
import { resolveDesign } from '../../src/study/resolve.js';
import { hasGetdp } from '../../src/verify/programs.js';
import { solveWithGetdp } from '../../src/verify/solve.js';
import { expectReference, reference } from '../support.js';

const cases = [...reference('steel'), ...reference('buried')].filter(({ design }) => design.model.reactionField);

describe.skipIf(!hasGetdp())('GetDP with steel', () => {
  it.each(cases)('meets the reference $name', { timeout: 900_000 }, async (each) => {
    expectReference(await solveWithGetdp(resolveDesign(each.design)), each);
  });
});
