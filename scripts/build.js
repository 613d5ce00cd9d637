// Bundles the program into dist/. Few, pruned files start several times faster than the same code as modules.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { build } from 'esbuild';
import './build-kernels.js';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: {
    optimise: 'src/cli/main.ts',
    worker: 'src/run/worker.ts',
    index: 'src/index.ts',
    objectives: 'objectives/index.ts',
  },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: Object.keys(dependencies),
  logLevel: 'warning',
});
// The report is one file, so the script of its model's thread becomes a string in the page's.
const {
  outputFiles: [modelWorker],
} = await build({
  entryPoints: ['src/report/page/model-worker.ts'],
  write: false,
  bundle: true,
  minify: true,
  format: 'iife',
  target: 'es2023',
  logLevel: 'warning',
});
await build({
  define: { MODEL_WORKER: JSON.stringify(modelWorker.text) },
  entryPoints: ['src/report/page/main.ts', 'src/report/page/page.css'].map((file) => ({
    in: file,
    out: 'report-page',
  })),
  outdir: 'dist',
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2023',
  alias: { 'csv-stringify/sync': 'csv-stringify/browser/esm/sync' },
  logLevel: 'warning',
});
chmodSync('dist/optimise.js', 0o755);
if (!process.argv.includes('--no-types')) {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json'], {
    stdio: 'inherit',
  });
}
