/** Runs Gmsh and GetDP. */
import { execFile, spawnSync } from 'node:child_process';
import { InputError } from '../../src/errors.js';

const PROGRAMS = ['gmsh', 'getdp'] as const;
type Program = (typeof PROGRAMS)[number];

const ONE_THREAD = { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };

export const hasGetdp = (): boolean => PROGRAMS.every((program) => !spawnSync(program, ['--version']).error);

/** Both programs can report an error and still exit with 0, so their output is read too. */
export function run(program: Program, args: readonly string[], folder: string): Promise<void> {
  const options = { cwd: folder, env: { ...process.env, ...ONE_THREAD }, maxBuffer: 2 ** 28 };
  return new Promise((resolve, reject) => {
    execFile(program, args, options, (error, stdout, stderr) => {
      const complaints = `${stdout}\n${stderr}`.split('\n').filter((line) => /Error\s*:/.test(line));
      if (error?.code === 'ENOENT') {
        reject(new InputError(`${program} is not installed. On Debian or Ubuntu: sudo apt-get install getdp gmsh`));
      } else if (error || complaints.length > 0) {
        reject(new Error(`${program} failed: ${complaints.slice(0, 3).join('\n') || error?.message}`));
      } else resolve();
    });
  });
}
