/** The main job beside the same job on the released commit, whose loss model is simpler. */
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { InputError, messageOf } from '../src/errors.js';
import { median, range } from '../src/math/numbers.js';
import { count } from '../src/text/table.js';
import { atMost, type Measure, noted } from './measure.js';
import { CLI, type Run, runProgram, runStudy } from './processes.js';

const COMMIT = '0e19256';
/** The environment variable that may name a built checkout of that commit. */
const CHECKOUT_VARIABLE = 'EDDYFRONT_RELEASED';
const STUDY = 'studies/18s8p.ts';
const WORKERS = 2;
const ROUNDS = 5;
const MOST_TIME_RATIO = 1.5;
const MOST_MEMORY_RATIO = 2;

/** An archive leaves nothing behind in the repository, as a worktree would after an interruption. */
function buildRelease(scratch: string): string {
  const [archive, checkout] = [join(scratch, 'release.tar'), join(scratch, 'release')];
  try {
    runProgram('git', ['archive', '--output', archive, COMMIT]);
  } catch (error) {
    throw new InputError(
      `Git cannot give commit ${COMMIT}. Fetch the whole history, or set ${CHECKOUT_VARIABLE} to a built checkout of it.\n` +
        messageOf(error),
    );
  }
  mkdirSync(checkout);
  runProgram('tar', ['-xf', archive, '-C', checkout]);
  // The registry may need the extra certificates that timed programs go without.
  runProgram('npm', ['ci', '--prefix', checkout, '--include=dev', '--no-audit', '--no-fund'], process.env);
  return checkout;
}

function builtRelease(scratch: string): string {
  const named = process.env[CHECKOUT_VARIABLE];
  const checkout = named ? resolve(named) : buildRelease(scratch);
  const missing = [CLI, STUDY].find((file) => !existsSync(join(checkout, file)));
  if (missing) throw new InputError(`${checkout} has no ${missing}. Check out ${COMMIT} there, and run npm ci.`);
  return checkout;
}

function* compared(released: readonly Run[], present: readonly Run[]): Iterable<Measure> {
  for (const [name, runs] of Object.entries({ [COMMIT]: released, 'this tree': present })) {
    const designs = count(runs[0].counts.evaluations);
    yield noted(`${name}, search of ${designs} designs`, median(runs.map((run) => run.seconds)), 's');
    yield noted(`${name}, peak memory`, median(runs.map((run) => run.peakMb)), 'MB');
  }
  const ratio = (field: 'seconds' | 'peakMb'): number =>
    median(present.map((run, round) => run[field] / released[round][field]));
  yield atMost(`time over that of ${COMMIT}`, ratio('seconds'), '×', MOST_TIME_RATIO);
  yield atMost(`peak memory over that of ${COMMIT}`, ratio('peakMb'), '×', MOST_MEMORY_RATIO);
}

export default async function* (quick: boolean): AsyncIterable<Measure> {
  const scratch = mkdtempSync(join(tmpdir(), 'released-'));
  try {
    const checkout = builtRelease(scratch);
    // Both run the release's study, with its ideal iron, from a folder that belongs to neither.
    const study = join(scratch, '18s8p.ts');
    copyFileSync(join(checkout, STUDY), study);
    const search = quick ? [study, '--population', '20', '--generations', '2'] : [study];
    // Taking turns spreads any drift in the machine's speed over both.
    const rounds = range(quick ? 1 : ROUNDS).map(() => ({
      released: runStudy(search, WORKERS, join(checkout, CLI)),
      present: runStudy(search, WORKERS),
    }));
    yield* compared(
      rounds.map((round) => round.released),
      rounds.map((round) => round.present),
    );
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
