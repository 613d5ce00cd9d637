/** The files of one solution, and the folder that holds them. */
import { mkdir, mkdtemp, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError, messageOf } from '../errors.js';

export const FILES = {
  geometry: 'machine.geo',
  mesh: 'machine.msh',
  problem: 'machine.pro',
  /** A row for each step that is done: its number, and its count of Newton's iterations. */
  steps: 'steps.txt',
  torque: 'torque.txt',
  loss: (part: string): string => `loss-${part}.txt`,
  fluxDensity: 'flux-density.pos',
  currentDensity: 'current-density.pos',
} as const;

async function emptyFolder(path: string): Promise<string> {
  const names = await mkdir(path, { recursive: true })
    .then(() => readdir(path))
    .catch((error: unknown) => {
      throw new InputError(`--keep ${path} cannot be made a folder (${messageOf(error)}). Name another.`);
    });
  if (names.length > 0) throw new InputError(`--keep ${path} already holds files. Name a new or empty folder.`);
  return path;
}

/** Works in the folder to keep, or else in a temporary one that is removed however the work ends. */
export async function inFolder<T>(keep: string | undefined, work: (folder: string) => Promise<T>): Promise<T> {
  if (keep !== undefined) return work(await emptyFolder(keep));
  const folder = await mkdtemp(join(tmpdir(), 'eddyfront-getdp-'));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
