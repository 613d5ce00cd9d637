import { InputError } from '../errors.js';
import { FILES } from '../run/folder.js';
import type { RunRecord } from '../run/run-record.js';
import { readRun } from '../run/stored.js';
import type { Evaluation } from '../study/record.js';

/** The run in a folder that the user named. */
export function finishedRun(path: string): RunRecord {
  const run = readRun(path);
  if (run) return run;
  throw new InputError(
    `${path} holds no ${FILES.run}. Name the results folder of a finished run, or finish this one with --resume.`,
  );
}

/** The row of its front that `--design` names. */
export function designAt({ front }: RunRecord, path: string, number: number, use: 'ordered' | 'verified'): Evaluation {
  if (number <= front.length) return front[number - 1];
  throw new InputError(
    front.length === 0
      ? `--design ${number} cannot be ${use}, since ${path} holds no feasible design. Relax the study's limits, and run it again.`
      : `--design is ${number}, but ${FILES.front} in ${path} ends at row ${front.length}. Give a row from 1 to ${front.length}.`,
  );
}
