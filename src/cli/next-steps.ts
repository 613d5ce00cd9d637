import { shellCommand } from '../text/shell.js';

/** What to run on a new study. */
export function nextSteps(path: string): string {
  const file = path.startsWith('-') ? `./${path}` : path;
  return [
    `Wrote ${path}. Edit it, then evaluate its baseline and search it:`,
    `  ${shellCommand(['optimise', 'evaluate', file])}`,
    `  ${shellCommand(['optimise', file])}`,
  ].join('\n');
}
