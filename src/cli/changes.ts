import { InputError } from '../errors.js';

/** The path and the value of one `--set`. */
export function parseChange(setting: string): [string, unknown] {
  const [, path, text] = /^([^=]+)=(.*)$/s.exec(setting) ?? [];
  if (path === undefined)
    throw new InputError(`--set ${setting} has no value. Write PATH=VALUE, as in magnet.thicknessMm=4.`);
  try {
    return [path.trim(), JSON.parse(/^\s*(true|false|null)\s*$/i.test(text) ? text.toLowerCase() : text)];
  } catch {
    return [path.trim(), text.trim() === '' || Number.isNaN(Number(text)) ? text : Number(text)];
  }
}
