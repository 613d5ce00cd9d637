import { inFile, InputError } from '../errors.js';
import { evaluateResolved } from '../evaluate/evaluate.js';
import { loadDesign } from '../load/load-design.js';
import { designText } from '../report/design-text.js';
import { EXIT } from './exit-codes.js';

function parseChange(setting: string): [string, unknown] {
  const [, path, text] = /^([^=]+)=(.*)$/s.exec(setting) ?? [];
  if (path === undefined)
    throw new InputError(`--set ${setting} has no value. Write PATH=VALUE, as in magnet.thicknessMm=4.`);
  try {
    return [path.trim(), JSON.parse(text)];
  } catch {
    return [path.trim(), text.trim() === '' || Number.isNaN(Number(text)) ? text : Number(text)];
  }
}

export async function evaluateCommand(file: string, options: { set?: string[]; json?: boolean }): Promise<number> {
  const changes = (options.set ?? []).map(parseChange);
  try {
    const { resolved, notes } = await loadDesign(file, { forSearch: false, changes });
    const result = evaluateResolved(resolved);
    const warnings = [...notes, ...result.warnings];
    process.stdout.write(`${options.json ? JSON.stringify({ ...result, warnings }, null, 2) : designText(result)}\n`);
    for (const warning of warnings) process.stderr.write(`Warning: ${warning}\n`);
    return EXIT.done;
  } catch (error) {
    throw inFile(file, error);
  }
}
