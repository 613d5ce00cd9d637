/** Reads a text file of any size in pieces. A problem's text is to follow the file's name. */
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { InputError, messageOf } from '../errors.js';
import { readTextFile } from './text-file.js';

/** A file of up to this size comes in one piece. */
const WHOLE_BYTES = 1 << 20;
const PIECE_BYTES = 1 << 16;

/** 0 for a folder or a missing file, which `readTextFile` explains. */
export function sizeOf(path: string): number {
  try {
    const stats = statSync(path);
    return stats.isFile() ? stats.size : 0;
  } catch {
    return 0;
  }
}

/** Each piece holds only until the next is asked for. */
export function* bytePieces(path: string): Generator<Buffer, void> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const buffer = Buffer.alloc(PIECE_BYTES);
    for (let size; (size = readSync(descriptor, buffer)) > 0;) yield buffer.subarray(0, size);
  } catch (error) {
    throw new InputError(`cannot be read (${messageOf(error)}).`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function encodingOf(start: Buffer): string {
  if (start[0] === 0xff && start[1] === 0xfe) return 'utf-16le';
  if (start[0] === 0xfe && start[1] === 0xff) return 'utf-16be';
  // Without a mark, UTF-16 shows itself by the zero half of each plain character.
  const zero = start.subarray(0, 20).indexOf(0);
  if (zero >= 0) return zero % 2 === 1 ? 'utf-16le' : 'utf-16be';
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(start, { stream: true });
    return 'utf-8';
  } catch {
    return 'windows-1252';
  }
}

/** Node's own decoder of UTF-8 is several times quicker than the standard one, and leaves less garbage. */
function decoderFor(encoding: string): Pick<StringDecoder, 'write' | 'end'> {
  if (encoding === 'utf-8') return new StringDecoder('utf8');
  const decoder = new TextDecoder(encoding);
  return { write: (bytes) => decoder.decode(bytes as Buffer, { stream: true }), end: () => decoder.decode() };
}

/** The file's text, in pieces that may end anywhere but between the two characters of a line ending. */
export function* textPieces(path: string): Generator<string, void> {
  if (sizeOf(path) <= WHOLE_BYTES) return yield readTextFile(path);
  let decoder: ReturnType<typeof decoderFor> | undefined;
  let heldBack = '';
  for (const bytes of bytePieces(path)) {
    const isMarked = !decoder && bytes.toString('hex', 0, 3) === 'efbbbf';
    decoder ??= decoderFor(encodingOf(bytes));
    const text = heldBack + decoder.write(isMarked ? bytes.subarray(3) : bytes);
    if (text.includes('\0')) throw new InputError('is not a text file. Save it as plain text, in UTF-8.');
    heldBack = text.slice(-4).match(/\r+$/)?.[0] ?? '';
    yield text.slice(0, text.length - heldBack.length);
  }
  yield heldBack + (decoder?.end() ?? '');
}
