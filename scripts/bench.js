// Builds the program, then bundles bench/ the same way and runs it.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { compileKernel } from './compile-kernel.js';

/** Inside the package, so that the bundle finds its dependencies. */
const BUNDLE = 'dist/bench';

// With the types, since the build replaces all of dist/.
const built = spawnSync(process.execPath, ['scripts/build.js'], { stdio: 'inherit' });
if (built.status !== 0) process.exit(1);

const scratch = mkdtempSync(join(tmpdir(), 'eddyfront-bench-'));
try {
  await build({
    entryPoints: ['bench/main.ts', 'bench/our-zdt1.ts', 'bench/peak-memory.ts'],
    outdir: BUNDLE,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    external: Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies),
    logLevel: 'warning',
  });
  writeFileSync(`${BUNDLE}/kernel.wasm`, await compileKernel('bench/kernel'));
  // Every temporary file lands in one folder, and this process outlives an interruption to remove it.
  const env = { ...process.env, TMPDIR: scratch, TEMP: scratch };
  const bench = spawn(process.execPath, [`${BUNDLE}/main.js`, ...process.argv.slice(2)], { stdio: 'inherit', env });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => bench.kill(signal));
  const [code] = await once(bench, 'exit');
  process.exitCode = code ?? 1;
} finally {
  for (const folder of [scratch, BUNDLE]) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
