import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { CLI, folderWith, readText } from '../support.js';

export const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const blocksOf = (page, language) =>
  [...readText(page).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map((match) => match[1]);

/** first-study.test.ts runs that page, and checks its output too. */
export const otherPages = pages.filter((page) => page !== 'docs/first-study.md');

/** A user's folder, with eddyfront installed in it. */
export function project(files = {}) {
  const folder = folderWith({ 'package.json': '{ "type": "module" }', ...files });
  mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
  symlinkSync(resolve('.'), join(folder, 'node_modules/eddyfront'));
  symlinkSync(CLI, join(folder, 'node_modules/.bin/optimise'));
  return folder;
}
