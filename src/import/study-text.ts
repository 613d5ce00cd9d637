/** Writing a study's source, such that text from elsewhere stays text. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { InputError, messageOf } from '../errors.js';

const LINE_WIDTH = 120;

/** A string literal on one line, with nothing in it that a terminal or a parser would act on. */
export function quoted(text: string): string {
  const escaped = text
    .replace(/['\\]/g, '\\$&')
    .replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
  return `'${escaped}'`;
}

/** Fills lines with words. The first starts with `lead`, and the others with `indent`. */
export function wrapped(text: string, lead: string, indent: string): string {
  const [first, ...words] = text.split(/\s+/);
  const lines = [lead + first];
  for (const word of words) {
    if (`${lines.at(-1)} ${word}`.length > LINE_WIDTH) lines.push(indent + word);
    else lines[lines.length - 1] += ` ${word}`;
  }
  return lines.join('\n');
}

function oneLine(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value === 'number') return value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential() : String(value);
  if (Array.isArray(value)) return `[${value.map(oneLine).join(', ')}]`;
  const fields = Object.entries(value as object).filter(([, field]) => field !== undefined);
  return `{ ${fields.map(([key, field]) => `${key}: ${oneLine(field)}`).join(', ')} }`;
}

/** Plain data as one field of an object literal, broken into lines where it is too long. */
export function fieldText(key: string, value: unknown, indent: string): string {
  const line = `${indent}${key}: ${oneLine(value)},`;
  if (line.length <= LINE_WIDTH || typeof value !== 'object' || value === null) return line;
  const inner = `${indent}  `;
  if (Array.isArray(value)) {
    const rows: string[] = [];
    for (let i = 0; i < value.length; i += 6) rows.push(`${inner}${oneLine(value.slice(i, i + 6)).slice(1, -1)},`);
    return [`${indent}${key}: [`, ...rows, `${indent}],`].join('\n');
  }
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return [`${indent}${key}: {`, ...fields.map((field) => fieldText(...field, inner)), `${indent}},`].join('\n');
}

/** The file for a study that the user named with or without its ending. */
export function studyPath(name: string): string {
  if (/(^|[/\\])(\s*|\.\.?|\.ts)$/.test(name))
    throw new InputError(`${quoted(name)} names no file. Give a name, such as pump.`);
  if (extname(name).toLowerCase() === '.json')
    throw new InputError(`${name}: a study with variables is TypeScript. End its name in .ts.`);
  return /\.m?[tj]s$/i.test(name) ? name : `${name}.ts`;
}

export function writeNewStudy(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { flag: 'wx' });
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    throw new InputError(
      code === 'EEXIST' && syscall === 'open'
        ? `${path} already exists, and is left as it is. Choose another name, or remove it.`
        : `${path} cannot be written (${messageOf(error)}). Choose another name or folder.`,
    );
  }
}
