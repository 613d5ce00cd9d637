import { statSync } from 'node:fs';
import { inFile, InputError } from '../errors.js';
import type { Design } from '../evaluate/types.js';
import { loadDesign } from '../load/load-design.js';
import { showFieldProgress } from '../report/field-progress.js';
import { StepProgress } from '../report/step-progress.js';
import { abortOn, Interrupted, interruption } from '../run/interrupt.js';
import { designLabel } from '../study/labels.js';
import { DesignSpace } from '../study/record.js';
import { comparisonText, ourFigures, rippleNotes } from '../verify/comparison.js';
import { defaultFineness } from '../verify/default-fineness.js';
import { plainDesign } from '../verify/plain-design.js';
import { requirePrograms, VerifyFailure } from '../verify/programs.js';
import { plannedSteps, solveWithGetdp } from '../verify/solve.js';
import { say } from './announce.js';
import { parseChange } from './changes.js';
import { EXIT } from './exit-codes.js';
import { designAt, finishedRun } from './finished-run.js';

interface Flags {
  readonly design?: number;
  readonly set?: string[];
  readonly point?: number;
  readonly fineness?: number;
  readonly keep?: string;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

interface Subject {
  readonly design: Design;
  readonly title: string;
}

function fromFolder(path: string, { design: number, set }: Flags): Subject {
  if (number === undefined) throw new InputError(`${path} is a folder. Add --design N, a row of its pareto.csv.`);
  if (set) throw new InputError('--set changes a file, not a finished run. Name the study in place of the folder.');
  const run = finishedRun(path);
  const { genome } = designAt(run, path, number, 'verified');
  return {
    design: new DesignSpace(run.study).resolve(genome),
    title: `Design ${number} (${designLabel(run.study, genome)})`,
  };
}

async function fromFile(file: string, { design, set = [] }: Flags): Promise<Subject> {
  if (design !== undefined) throw new InputError(`--design needs a results folder, and ${file} is not a folder.`);
  const changes = set.map(parseChange);
  const { resolved, notes } = await loadDesign(file, { forSearch: false, changes }).catch((error: unknown) => {
    throw inFile(file, error);
  });
  for (const note of notes) say(`Warning: ${note}`);
  return { design: resolved, title: file };
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

async function verify({ design, title }: Subject, flags: Flags): Promise<string> {
  const { point = 1, keep } = flags;
  const plain = plainDesign(design, point - 1);
  // What is too large is refused before any time is spent on it.
  plannedSteps(plain, flags.fineness ?? 1);
  const ours = ourFigures(plain);
  const { fineness, note } = flags.fineness
    ? { fineness: flags.fineness, note: undefined }
    : defaultFineness(plain, ours);
  for (const each of [...rippleNotes(plain), ...(note ? [note] : [])]) say(`Note: ${each}`);
  const progress = flags.quiet ? undefined : new StepProgress();
  // Not sooner, since our own solution would not yield to a listener.
  abortOn(['SIGINT', 'SIGTERM', 'SIGHUP']);
  const getdp = await solveWithGetdp(plain, { fineness, keep, progress, signal: interruption }).finally(() =>
    progress?.stop(),
  );
  if (flags.json) return JSON.stringify({ ours, getdp }, null, 2);
  const points = design.operatingPoints.length;
  const which = points > 1 ? `, operating point ${point} of ${points}. Choose another with --point.` : '';
  return `${title}${which}\n${comparisonText(plain, { ours, getdp })}`;
}

export async function verifyCommand(path: string, flags: Flags): Promise<number> {
  if (!flags.quiet) showFieldProgress();
  const subject = isFolder(path) ? fromFolder(path, flags) : await fromFile(path, flags);
  requirePrograms();
  try {
    process.stdout.write(`${await verify(subject, flags)}\n`);
    if (flags.keep !== undefined && !flags.quiet) say(`GetDP's files are in ${flags.keep}. Gmsh opens the .pos maps.`);
    return EXIT.done;
  } catch (error) {
    if (error instanceof Interrupted) {
      say(error.message);
      return EXIT.signalBase + error.signalNumber;
    }
    if (!(error instanceof VerifyFailure)) throw inFile(path, error);
    say(error.message);
    say(flags.keep === undefined ? 'Add --keep DIR to look at the files.' : `The files are in ${flags.keep}.`);
    return EXIT.failure;
  }
}
