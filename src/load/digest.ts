import { createHash } from 'node:crypto';
import { readTextFile } from './text-file.js';
import { bytePieces, textPieces } from './text-stream.js';
import { isWorkbook } from './workbook/read-workbook.js';

/** The search's settings are compared as values, so that a study may be edited to run longer or with another seed. */
const SETTINGS = /\balgorithm"?\s*:\s*\{[^{}]*\}/;
const STUDY_ENDING = /\.([cm]?[jt]s|json)$/i;

/** Tells whether one of a study's files has changed. A file of data is never held whole. */
export function digestOf(path: string): string {
  const hash = createHash('sha256');
  if (isWorkbook(path)) {
    for (const bytes of bytePieces(path)) hash.update(bytes);
  } else {
    const pieces = STUDY_ENDING.test(path) ? [readTextFile(path)] : textPieces(path);
    for (const text of pieces) hash.update(text.replace(/\r\n/g, '\n').replace(SETTINGS, ''));
  }
  return hash.digest('hex').slice(0, 16);
}
