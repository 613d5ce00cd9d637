import { parse } from 'node:path';
import { starterStudy } from '../import/starter-study.js';
import { studyPath, writeNewStudy } from '../import/study-text.js';
import { EXIT } from './exit-codes.js';
import { nextSteps } from './next-steps.js';

export function initCommand(name = 'study'): number {
  const path = studyPath(name);
  writeNewStudy(path, starterStudy(parse(path).name));
  process.stdout.write(`${nextSteps(path)}\n`);
  return EXIT.done;
}
