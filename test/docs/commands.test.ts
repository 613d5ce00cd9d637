/** Runs each page's commands in their order, in a folder that holds the shipped studies. */
import { chmodSync, cpSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, it } from 'vitest';
import { hasGetdp } from '../../src/verify/programs.js';
import { CLI, folderWith, start } from '../support.js';
import { blocksOf, otherPages, project } from './manual.js';

const STAND_INS = {
  // A search is cut short, and every other command runs as it is shown.
  optimise: `case $1 in search | *.ts) set -- "$@" --population 12 --generations 2 ;; esac\nexec '${CLI}' "$@"`,
  npx: 'exec "$@"',
  // The README's `npm ci` and `npm test` are what runs this test. test/run/slurm submits to a real cluster.
  npm: 'true',
  sbatch: 'echo 7',
};

function pathWithStandIns() {
  const names = Object.keys(STAND_INS);
  const folder = folderWith(Object.fromEntries(names.map((name) => [name, `#!/bin/sh\n${STAND_INS[name]}\n`])));
  for (const name of names) chmodSync(join(folder, name), 0o755);
  return `${folder}${delimiter}${process.env.PATH}`;
}

const scripts = otherPages
  .map((page) => ({ page, script: blocksOf(page, 'sh').join('') }))
  .filter(({ script }) => script !== '' && (hasGetdp() || !script.includes('optimise verify')));

it.each(scripts)(
  'runs the commands of $page',
  async ({ script }) => {
    const folder = project();
    cpSync('studies', join(folder, 'studies'), { recursive: true });
    const { code, stdout, stderr } = await start('bash', ['-ec', script], folder, { PATH: pathWithStandIns() }).done;
    expect(code, stderr).toBe(0);
    expect(stdout).toMatch(/\d/);
    expect(stdout).not.toMatch(/NaN|undefined|\de[+-]\d/);
  },
  240_000,
);
