/** Finds and runs Gmsh and GetDP. */
import { spawn } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { InputError } from '../errors.js';

const PROGRAMS = ['getdp', 'gmsh'] as const;
type Program = (typeof PROGRAMS)[number];

/** These systems are too small to gain from threads. Without the last, Open MPI starts a daemon that outlives a kill. */
const ALONE = { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1', OMPI_MCA_ess_singleton_isolated: '1' };
const KEPT_OUTPUT = 100_000;

/** The finite elements gave no figure that can be trusted. */
export class VerifyFailure extends Error {}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function pathOf(program: Program): string | undefined {
  const name = process.platform === 'win32' ? `${program}.exe` : program;
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => resolve(folder, name)).find(isExecutable);
}

export const hasGetdp = (): boolean => PROGRAMS.every(pathOf);

export function requirePrograms(): void {
  const missing = PROGRAMS.filter((program) => !pathOf(program));
  if (missing.length === 0) return;
  throw new InputError(
    [
      `verify needs ${missing.join(' and ')}, which ${missing.length > 1 ? 'are' : 'is'} not on the PATH.`,
      '  Debian or Ubuntu:  sudo apt-get install getdp gmsh',
      '  conda-forge:       conda install -c conda-forge gmsh (it may have no getdp; take that from its makers)',
      '  Any system:        download them from https://getdp.info and https://gmsh.info, and add their folders to the PATH',
    ].join('\n'),
  );
}

/** Resolves only when the program has ended. Both can report an error and exit with 0, so their output is read too. */
export function run(program: Program, args: readonly string[], folder: string, signal?: AbortSignal): Promise<void> {
  signal?.throwIfAborted();
  return new Promise((done, fail) => {
    const env = { ...process.env, ...ALONE };
    const child = spawn(pathOf(program) ?? program, args, { cwd: folder, env, stdio: ['ignore', 'pipe', 'pipe'] });
    const stop = (): void => void child.kill('SIGKILL');
    signal?.addEventListener('abort', stop);
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (data) => (output = (output + data).slice(-KEPT_OUTPUT)));
    }
    child.on('error', (error) => fail(new VerifyFailure(`${program} could not be started: ${error.message}`)));
    child.on('close', (code, killer) => {
      signal?.removeEventListener('abort', stop);
      if (signal?.aborted) return fail(signal.reason);
      const lines = output.trim().split('\n');
      const errors = lines.filter((line) => /Error\s*:/.test(line));
      if (code === 0 && errors.length === 0) return done();
      const ending = killer ? `was ended by ${killer}` : code === 0 ? 'reported an error' : `failed with code ${code}`;
      const words = errors.length > 0 ? errors.slice(0, 3) : lines.slice(-3);
      fail(new VerifyFailure([`${program} ${ending}.`, ...words].join('\n').trim()));
    });
  });
}
