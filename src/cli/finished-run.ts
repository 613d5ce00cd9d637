import { InputError } from '../errors.js';
import { FILES } from '../run/folder.js';
import type { RunRecord } from '../run/run-record.js';
import { readRun } from '../run/stored.js';

/** The run in a folder that the user named. */
export function finishedRun(path: string): RunRecord {
  const run = readRun(path);
  if (run) return run;
  throw new InputError(
    `${path} holds no ${FILES.run}. Name the results folder of a finished run, or finish this one with --resume.`,
  );
}
