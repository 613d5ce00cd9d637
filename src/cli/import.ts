import { basename, parse } from 'node:path';
import { inFile } from '../errors.js';
import { importedStudy } from '../import/pyleecan/imported-study.js';
import { importMachine } from '../import/pyleecan/machine.js';
import { readPyleecanFile } from '../import/pyleecan/part.js';
import { studyPath, wrapped, writeNewStudy } from '../import/study-text.js';
import { EXIT } from './exit-codes.js';
import { nextSteps } from './next-steps.js';

function convert(file: string): { text: string; notes: string[] } {
  try {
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
