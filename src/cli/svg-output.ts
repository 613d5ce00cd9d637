/** The file that `--svg` names. */
import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError, messageOf } from '../errors.js';
import { StorageError, writeAtomically } from '../run/atomic-file.js';

function entryAt(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** A path that names the study, or any other file that is no drawing, must not replace it. */
function problemWith(path: string): string | undefined {
  const entry = entryAt(path);
  if (path === '') return 'names no file. Give one, such as section.svg';
  if (entry?.isDirectory() || /[\\/]$/.test(path)) return "is a folder. Add a file's name, such as section.svg";
  if (entry && !/\.svg$/i.test(path))
    return 'would replace a file whose name does not end in .svg. Choose another name';
  if (!entryAt(dirname(path))?.isDirectory())
    return `cannot be written: there is no folder ${dirname(path)}. Make it first`;
  return undefined;
}

export function writeSvg(path: string, draw: () => string): void {
  const problem = problemWith(path);
  if (problem) throw new InputError(`--svg ${path} ${problem}.`);
  try {
    writeAtomically(path, draw());
  } catch (error) {
    if (!(error instanceof StorageError)) throw error;
    throw new InputError(`--svg ${path} cannot be written (${messageOf(error.cause)}). Choose another place.`);
  }
}
