/** Runs a study's file, from any folder, with or without node_modules. */
import { existsSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, extname, resolve } from 'node:path';
import { InputError, messageOf } from '../errors.js';
import { isRecord } from '../study/check-study.js';
import type { Study } from '../study/types.js';
import { readJsonFile } from './json-file.js';
import { readTextFile } from './text-file.js';

const SCRIPT_ENDINGS = ['.ts', '.mts', '.cts', '.js', '.mjs', '.cjs'];

function explain(error: unknown, path: string): InputError {
  if (error instanceof InputError) return error;
  const message = messageOf(error);
  const syntax = /^ParseError: ([^]*?)\s+(\S.*):(\d+):(\d+)$/.exec(message.trim());
  if (syntax) {
    const where = syntax[2] === path ? '' : ` of ${syntax[2]}`;
    return new InputError(
      `has a syntax error at line ${syntax[3]}${where}: ${syntax[1].split('\n')[0].trim()} Mend it there.`,
    );
  }
  const line = error instanceof Error ? error.stack?.split(`${basename(path)}:`)[1]?.match(/^\d+/)?.[0] : undefined;
  return new InputError(
    `stopped${line ? ` at line ${line}` : ''} while loading: ${message.split('\n')[0]}. Mend it there.`,
  );
}

async function runScript(path: string, source: string): Promise<unknown> {
  // Importing a large CommonJS package has Node scan all its text first, which `require` spares.
  const { createJiti } = createRequire(import.meta.url)('jiti') as typeof import('jiti');
  const [eddyfront, objectives] = await Promise.all([import('../index.js'), import('../../objectives/index.js')]);
  const virtualModules = { eddyfront, 'eddyfront/objectives': objectives };
  const jiti = createJiti(import.meta.url, { virtualModules, interopDefault: false, moduleCache: false });
  let exports: unknown;
  try {
    // Evaluating the text, not importing the path, gives plain .js studies the virtual modules too.
    exports = await jiti.evalModule(source, { filename: path, async: true, forceTranspile: true });
  } catch (error) {
    throw explain(error, path);
  }
  const study = isRecord(exports) ? exports.default : undefined;
  if (study === undefined) throw new InputError('has no default export. Write: export default defineStudy({ … });');
  return study;
}

/** The study as its file gives it, unchecked. A problem's text is to follow the file's name. */
export async function importStudy(file: string): Promise<Study> {
  const path = resolve(file);
  const ending = extname(path).toLowerCase();
  const source = readTextFile(path);
  if (ending !== '.json' && !SCRIPT_ENDINGS.includes(ending))
    throw new InputError('is not a study. Give a .ts, .js or .json file.');
  const study = ending === '.json' ? readJsonFile(path) : await runScript(path, source);
  if (!isRecord(study)) throw new InputError('must give one object, with machine and operatingPoints.');
  if ('__class__' in study) throw new InputError('is a pyleecan file. Turn it into a study with `optimise import`.');
  return study as unknown as Study;
}

/** A study's file and the user's own files that it imports, directly or not. */
export function importedFiles(path: string, found = new Set<string>()): Set<string> {
  if (found.has(path)) return found;
  found.add(path);
  if (!SCRIPT_ENDINGS.includes(extname(path))) return found;
  for (const [, target] of readTextFile(path).matchAll(
    /\b(?:from|import|require)\s*\(?\s*['"]((?:\.{1,2})?\/[^'"\n]+)['"]/g,
  )) {
    const stem = resolve(dirname(path), target);
    const guesses = [
      stem,
      stem.replace(/js$/, 'ts'),
      ...[...SCRIPT_ENDINGS, '.json'].flatMap((end) => [stem + end, `${stem}/index${end}`]),
    ];
    const imported = guesses.find((guess) => existsSync(guess) && statSync(guess).isFile());
    if (imported) importedFiles(imported, found);
  }
  return found;
}
