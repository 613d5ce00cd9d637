import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { transformSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { buildProgram } from '../../src/cli/program.js';
import { CLI, optimise, readText, start } from '../support.js';
import { blocksOf, otherPages, pages, project } from './manual.js';

const programs = pages
  .flatMap((page) => blocksOf(page, 'ts').map((code, index) => ({ page, index, code })))
  .filter(({ code }) => code.startsWith('import '));
const commands = buildProgram(() => undefined).commands;

describe("the manual's examples", () => {
  it.each(programs.filter(({ page }) => otherPages.includes(page)))('runs $page, example $index', async ({ code }) => {
    const folder = project({ 'example.js': transformSync(code, { loader: 'ts' }).code });
    const isStudy = code.includes('export default');
    const run = await start(process.execPath, isStudy ? [CLI, 'example.js'] : ['example.js'], folder).done;
    expect(run.code, run.stderr).toBe(0);
    expect(run.stdout).toMatch(/\d/);
    expect(run.stdout).not.toMatch(/NaN|undefined/);
  });

  it('type-checks them against the built declarations, which catch a mistyped path', async () => {
    const study = programs.find(({ code }) => code.includes("'magnet.thicknessMm'"));
    const files = Object.fromEntries(programs.map(({ code }, i) => [`example${i}.ts`, code]));
    files['mistyped.ts'] = study.code.replace("'magnet.thicknessMm'", "'magnet.thickness'");
    const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2023'];
    const tsc = resolve('node_modules/typescript/bin/tsc');
    const { stdout } = await start(process.execPath, [tsc, ...flags, ...Object.keys(files)], project(files)).done;
    expect(stdout.match(/^\S+(?=\(\d+,\d+\): error)/gm), stdout).toEqual(['mistyped.ts']);
  });

  it('names only flags that its commands have', () => {
    const lines = pages.flatMap((page) => readText(page).match(/\boptimise [^`#\n]*/g) ?? []);
    expect(lines.length).toBeGreaterThan(20);
    for (const line of lines) {
      const words = line.split(' -- ')[0].split(/\s+/);
      const command = commands.find((one) => one.name() === words[1]) ?? commands[0];
      const known = [...command.options.map((option) => option.long), '--help'];
      for (const flag of words.filter((word) => word.startsWith('--')))
        expect(known, line).toContain(flag.split('=')[0]);
    }
  });
});

it.each(pages)('%s links only to files and headings that exist', (page) => {
  const anchor = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .trim()
      .replaceAll(' ', '-');
  for (const [, path, fragment] of readText(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)) {
    const target = path ? join(dirname(page), path) : page;
    expect(existsSync(target), target).toBe(true);
    if (fragment)
      expect(
        readText(target)
          .match(/^#+ .*/gm)
          .map(anchor),
      ).toContain(fragment);
  }
});

it("has an example in every command's help, which names no file of a clone", async () => {
  expect((await optimise(['--help'])).stdout).toMatch(/Example:\n {2}optimise /);
  for (const command of commands) {
    let help = '';
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    expect(help, command.name()).toMatch(/Example:\n {2}optimise \S/);
    expect(help, command.name()).not.toMatch(/studies\/|docs\//);
  }
});
