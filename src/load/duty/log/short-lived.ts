import { createRequire } from 'node:module';
import { sizeOf } from '../../text-stream.js';

const LARGE_BYTES = 1e6;

/**
 * A log's first rows are kept while its columns are found. V8 may conclude that all rows live long, and put the rest
 * in its old generation, where about 100 MB of them pile up. That guess is switched off while a large file is read.
 */
export function withShortLivedRows<T>(path: string, read: () => T): T {
  if (sizeOf(path) < LARGE_BYTES) return read();
  // Loaded on first use, so that a design with no log does not wait for it.
  const { setFlagsFromString } = createRequire(import.meta.url)('node:v8') as typeof import('node:v8');
  setFlagsFromString('--no-allocation-site-pretenuring');
  try {
    return read();
  } finally {
    setFlagsFromString('--allocation-site-pretenuring');
  }
}
