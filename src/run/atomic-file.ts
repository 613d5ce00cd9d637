import { closeSync, fsyncSync, openSync, readSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { messageOf } from '../errors.js';

/** A failure of the disk, which the user must see but which is no fault of the program's. */
export class StorageError extends Error {
  constructor(path: string, cause: unknown) {
    const full = ['ENOSPC', 'EDQUOT', 'EFBIG'].includes((cause as NodeJS.ErrnoException).code ?? '');
    super(
      `${path} could not be written: ${full ? 'the disk is full, or a quota is used up' : 'the disk refused'} ` +
        `(${messageOf(cause)}). What was saved before is unharmed. Make room or mend that, then run again: a search or a sweep with --resume.`,
      { cause },
    );
  }
}

/** Runs `work`, and names `path` in any failure of the disk. */
export function onDisk<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw (error as NodeJS.ErrnoException).syscall ? new StorageError(path, error) : error;
  }
}

/** Replaces a file so that, whenever the process or the disk fails, either the old or the new one is whole. */
export function writeAtomically(path: string, pieces: string | Iterable<string | Uint8Array>): void {
  const draft = `${path}.part`;
  onDisk(path, () => {
    const descriptor = openSync(draft, 'w');
    try {
      for (const piece of typeof pieces === 'string' ? [pieces] : pieces) writeFileSync(descriptor, piece);
      fsyncSync(descriptor);
    } catch (error) {
      rmSync(draft, { force: true });
      throw error;
    } finally {
      closeSync(descriptor);
    }
    renameSync(draft, path);
  });
}

/** A file's bytes from `start` up to `end`, a megabyte at a time. */
export function* fileChunks(path: string, start = 0, end = Infinity): Generator<Buffer> {
  const descriptor = openSync(path, 'r');
  try {
    for (let position = start; position < end;) {
      const chunk = Buffer.allocUnsafe(Math.min(2 ** 20, end - position));
      const length = readSync(descriptor, chunk, 0, chunk.length, position);
      if (length === 0) return;
      position += length;
      yield chunk.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}
