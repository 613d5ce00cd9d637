import { InputError, messageOf } from '../errors.js';
import { readTextFile } from './text-file.js';

const STRING = /"(?:[^"\\\n]|\\.)*"/.source;
const COMMENT = new RegExp(`(${STRING})|//.*|/\\*[^]*?\\*/|[\\u00a0\\u001a]`, 'g');
/** The fences of a code block, which come along when a design is copied from a page. */
const FENCE = /^[ \t]*```\w*[ \t]*$/gm;
const NOT_A_NUMBER = new RegExp(`${STRING}|\\b(NaN|Infinity)\\b`, 'g');
const TRAILING_COMMA = new RegExp(`(${STRING})|,(?=\\s*[}\\]])`, 'g');

/** Blanks what is matched outside strings, so that an error's position still holds. */
const blank = (match: string, string: string | undefined): string => string ?? match.replace(/[^\n]/g, ' ');

const TOKEN = new RegExp(`(${STRING})(\\s*:)?|[{}]`, 'g');

/** `JSON.parse` keeps the last of two equal keys, which may not be the one that was meant. */
function refuseRepeatedKeys(json: string): void {
  const lineAt = (position: number): number => json.slice(0, position).split('\n').length;
  const objects: Map<string, number>[] = [];
  for (const { 0: token, 1: string, 2: colon, index } of json.matchAll(TOKEN)) {
    if (token === '{') objects.push(new Map());
    if (token === '}') objects.pop();
    if (!colon) continue;
    const key = JSON.parse(string) as string;
    const first = objects.at(-1)?.get(key);
    if (first !== undefined)
      throw new InputError(`has the key ${string} twice, at lines ${lineAt(first)} and ${lineAt(index)}. Keep one.`);
    objects.at(-1)?.set(key, index);
  }
}

/** A JSON file as people edit it: in any encoding, perhaps with comments and trailing commas. */
export function readJsonFile(path: string): unknown {
  const written = readTextFile(path).replace(/\r\n?/g, '\n').replace(FENCE, '');
  const text = written.replace(COMMENT, blank).replace(TRAILING_COMMA, blank);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    if (text.trim() === '') throw new InputError('is empty. Name the file that holds the design.');
    const odd = [...text.matchAll(NOT_A_NUMBER)].find((match) => match[1]);
    if (odd) {
      const line = text.slice(0, odd.index).split('\n').length;
      throw new InputError(`is not valid JSON at line ${line}: it holds ${odd[1]}. Give a finite number.`);
    }
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const lines = text.slice(0, Number(position)).split('\n');
    const line = position === undefined ? '' : ` at line ${lines.length}`;
    let cure = 'Mend its syntax.';
    if (/[“”]/.test(text)) cure = 'Replace its curly quotes with plain ones.';
    if (/:\s*-?\d+,\d/.test(text)) cure = 'Write numbers with a decimal point, not a comma.';
    throw new InputError(`is not valid JSON${line}: ${messageOf(error).replace(/\s+/g, ' ')}. ${cure}`);
  }
  refuseRepeatedKeys(text);
  return value;
}
