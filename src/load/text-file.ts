import { readFileSync, statSync } from 'node:fs';
import { InputError, messageOf } from '../errors.js';

const MOST_BYTES = 64 * 2 ** 20;

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a mark, UTF-16 shows itself by the zero half of each plain character.
  const zeros = [0, 0];
  bytes.subarray(0, 400).forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  const many = Math.min(bytes.length, 400) / 4;
  if (zeros[0] > many === zeros[1] > many) return 'utf-8';
  return zeros[1] > many ? 'utf-16le' : 'utf-16be';
}

function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3)
    throw new InputError('is a workbook or an archive. Save it as CSV.');
  let text: string;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    // Digits and field names are the same in every legacy code page.
    text = new TextDecoder('windows-1252').decode(bytes);
  }
  if (text.includes('\0')) throw new InputError('is not a text file. Save it as plain text, in UTF-8.');
  return text;
}

/** A user's text file, in whichever encoding it was saved. A problem's text is to follow the file's name. */
export function readTextFile(path: string): string {
  let bytes: Uint8Array;
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new InputError('is a folder. Name a file in it.');
    if (stats.size > MOST_BYTES)
      throw new InputError(`is larger than the limit of ${MOST_BYTES / 2 ** 20} MB. Shorten it.`);
    bytes = readFileSync(path);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const missing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new InputError(missing ? 'does not exist. Check the path.' : `cannot be read (${messageOf(error)}).`);
  }
  return decode(bytes);
}
