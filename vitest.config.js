import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

// `--mode slow` runs the files that would take CI past its ten minutes.
export default defineConfig(({ mode }) => ({
  resolve: {
    alias: { 'eddyfront/objectives': resolve('objectives/index.ts'), eddyfront: resolve('src/index.ts') },
  },
  test: {
    include: [`test/**/*.${mode === 'slow' ? 'slow' : 'test'}.ts`],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
}));
