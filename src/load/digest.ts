import { createHash } from 'node:crypto';
import { readTextFile } from './text-file.js';

/** The search's settings are compared as values, so that a study may be edited to run longer or with another seed. */
const SETTINGS = /\balgorithm"?\s*:\s*\{[^{}]*\}/;

/** Tells whether one of a study's files has changed. */
export function digestOf(path: string): string {
  const text = readTextFile(path).replace(/\r\n/g, '\n').replace(SETTINGS, '');
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}
