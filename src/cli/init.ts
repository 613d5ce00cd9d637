import { parse } from 'node:path';
import { InputError } from '../errors.js';
import { type StarterShape, starterStudy } from '../import/starter-study.js';
import { studyPath, writeNewStudy } from '../import/study-text.js';
import { steelName, steels } from '../machine/steels.js';
import { EXIT } from './exit-codes.js';
import { nextSteps } from './next-steps.js';

export function initCommand(name = 'study', flags: { shape?: StarterShape; steel?: string } = {}): number {
  const steel = steelName(flags.steel);
  if (flags.steel !== undefined && !steel)
    throw new InputError(`--steel is "${flags.steel}", and must be one of ${Object.keys(steels).join(', ')}.`);
  const path = studyPath(name);
  writeNewStudy(path, starterStudy(parse(path).name, { shape: flags.shape, steel }));
  process.stdout.write(`${nextSteps(path)}\n`);
  return EXIT.done;
}
