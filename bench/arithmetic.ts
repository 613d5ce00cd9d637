/** How near the hot loop runs to what this processor's 128-bit SIMD can do, both measured in WebAssembly. */
import { assemble, planFor } from '../src/evaluate/assembly.js';
import { workspaceFor } from '../src/evaluate/workspace.js';
import { range, smallest } from '../src/math/numbers.js';
import { resolveDesign } from '../src/study/resolve.js';
import type { LoadedDesign } from '../src/study/types.js';
import study from '../studies/18s8p.js';
import { type Measure, noted } from './measure.js';

/**
 * Real operations in src/kernel for one wave, one tone under one sleeve layer, and one block of four opening
 * functions, counted from the source with 6 for a complex product. A division or a logarithm counts as one.
 */
const OPERATIONS = { wave: 120, tone: 110, block: 250 };
/** Independent products, and as many sums: enough to fill the pipes, and few enough to stay in registers. */
const CHAINS = 6;

function fastestSeconds(work: () => void): number {
  return smallest(
    range(9).map(() => {
      const start = performance.now();
      work();
      return (performance.now() - start) / 1000;
    }),
  );
}

async function peakOperationsPerSecond(rounds: number): Promise<number> {
  const each = (line: (i: number) => string): string => range(CHAINS).map(line).join('\n');
  const source = `export function spin(rounds: i32, one: f64): f64 {
    const step = f64x2.splat(one);
    ${each((i) => `let product${i} = f64x2.splat(${i + 2}), sum${i} = f64x2.splat(${-i});`)}
    while (rounds-- > 0) {
      ${each((i) => `product${i} = f64x2.mul(product${i}, step); sum${i} = f64x2.add(sum${i}, step);`)}
    }
    return ${each((i) => `f64x2.extract_lane(f64x2.add(product${i}, sum${i}), 0) +`)} 0;
  }`;
  const { default: asc } = await import('assemblyscript/asc');
  const { binary, error } = await asc.compileString(source, { optimize: true, enable: ['simd'], runtime: 'stub' });
  if (!binary) throw error;
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(binary)));
  const spin = exports.spin as (rounds: number, one: number) => number;
  return (4 * CHAINS * rounds) / fastestSeconds(() => spin(rounds, 1));
}

export default async function* (quick: boolean): AsyncIterable<Measure> {
  const { machine, operatingPoints } = study as LoadedDesign;
  const design = resolveDesign({ machine, operatingPoints });
  const assembly = assemble(design.machine, design.model, 1);
  const plan = planFor(assembly, design.operatingPoints[1]);
  const workspace = workspaceFor(plan);
  const repeats = quick ? 20 : 2000;
  const seconds = fastestSeconds(() => range(repeats).forEach(() => workspace.solve(assembly))) / repeats;
  const { waves, tones, blocks } = plan;
  const operations = OPERATIONS.wave * waves.length + OPERATIONS.tone * tones.length + OPERATIONS.block * blocks.length;
  const peak = await peakOperationsPerSecond(repeats * 5000);
  yield noted(`reaction and slots for ${waves.length} waves in ${tones.length} tones`, 1e6 * seconds, 'µs');
  yield noted('their rate', operations / seconds / 1e9, 'GFLOP/s');
  yield noted('products and sums in registers alone', peak / 1e9, 'GFLOP/s');
  yield noted('share of that limit', (100 * operations) / seconds / peak, '%');
}
