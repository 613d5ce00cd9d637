import { basename, extname, parse } from 'node:path';
import { inFile } from '../errors.js';
import { importDesign } from '../import/motor-cad/design.js';
import { isMotText, parseMot } from '../import/motor-cad/mot-file.js';
import { motorCadStudy } from '../import/motor-cad/study.js';
import { importedStudy } from '../import/pyleecan/imported-study.js';
import { importMachine } from '../import/pyleecan/machine.js';
import { readPyleecanFile } from '../import/pyleecan/part.js';
import { studyPath, wrapped, writeNewStudy } from '../import/study-text.js';
import { readTextFile } from '../load/text-file.js';
import { EXIT } from './exit-codes.js';
import { nextSteps } from './next-steps.js';

function convert(file: string): { text: string; notes: string[] } {
  try {
    const text = readTextFile(file);
    if (extname(file).toLowerCase() === '.mot' || isMotText(text))
      return motorCadStudy(importDesign(parseMot(text)), parse(file).name, basename(file));
    const imported = importMachine(readPyleecanFile(file));
    return importedStudy(imported, imported.name ?? parse(file).name, basename(file));
  } catch (error) {
    throw inFile(file, error);
  }
}

export function importCommand(file: string, options: { out?: string }): number {
  const { text, notes } = convert(file);
  const path = studyPath(options.out ?? `${parse(file).name}.ts`);
  writeNewStudy(path, text);
  const list = notes.map((note) => wrapped(note, '  - ', '    ')).join('\n');
  process.stderr.write(`Approximations and assumed values, which the study also lists:\n${list}\n`);
  process.stdout.write(`${nextSteps(path)}\n`);
  return EXIT.done;
}
