import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { messageOf } from '../errors.js';

/** A failure of the disk, which the user must see but which is no fault of the program's. */
export class StorageError extends Error {
  constructor(path: string, cause: unknown) {
    const full = ['ENOSPC', 'EDQUOT', 'EFBIG'].includes((cause as NodeJS.ErrnoException).code ?? '');
    super(
      `${path} could not be written: ${full ? 'the disk is full, or a quota is used up' : 'the disk refused'} ` +
        `(${messageOf(cause)}). What was saved before is unharmed. Make room or mend that, then add --resume.`,
      { cause },
    );
  }
}

/** Replaces a file so that, whenever the process or the disk fails, either the old or the new one is whole. */
export function writeAtomically(path: string, pieces: string | Iterable<string | Uint8Array>): void {
  const draft = `${path}.part`;
  try {
    const descriptor = openSync(draft, 'w');
    try {
      for (const piece of typeof pieces === 'string' ? [pieces] : pieces) writeFileSync(descriptor, piece);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw (error as NodeJS.ErrnoException).syscall ? new StorageError(path, error) : error;
  }
}
