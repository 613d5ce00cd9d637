import { InputError, messageOf } from '../errors.js';
import { readTextFile } from './text-file.js';

const STRING = /"(?:[^"\\\n]|\\.)*"/.source;
const COMMENT = new RegExp(`(${STRING})|//.*|/\\*[^]*?\\*/|[\\u00a0\\u001a]`, 'g');
const TRAILING_COMMA = new RegExp(`(${STRING})|,(?=\\s*[}\\]])`, 'g');

/** Blanks what is matched outside strings, so that an error's position still holds. */
const blank = (match: string, string: string | undefined): string => string ?? match.replace(/[^\n]/g, ' ');

/** A JSON file as people edit it: in any encoding, perhaps with comments and trailing commas. */
export function readJsonFile(path: string): unknown {
  const text = readTextFile(path).replace(/\r\n?/g, '\n').replace(COMMENT, blank).replace(TRAILING_COMMA, blank);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const lines = text.slice(0, Number(position)).split('\n');
    const line = position === undefined ? '' : ` at line ${lines.length}`;
    let cure = 'Mend its syntax.';
    if (/[“”]/.test(text)) cure = 'Replace its curly quotes with plain ones.';
    if (/:\s*-?\d+,\d/.test(text)) cure = 'Write numbers with a decimal point, not a comma.';
    throw new InputError(`is not valid JSON${line}: ${messageOf(error).replace(/\s+/g, ' ')}. ${cure}`);
  }
}
