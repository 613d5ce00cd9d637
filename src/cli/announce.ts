import { noFrontMessage, orderAdvice, summaryOf } from '../report/summary.js';
import { modelNotice } from '../run/model-notice.js';
import type { RunRecord } from '../run/run-record.js';
import { figure } from '../text/table.js';
import { EXIT } from './exit-codes.js';

export function say(message: string): void {
  process.stderr.write(`${message}\n`);
}

export function warnOfOtherModel(run: RunRecord, folder: string): void {
  const notice = modelNotice(run, folder);
  if (notice) say(`Warning: ${notice}`);
}

/** Prints a finished run's closing words, and returns its exit code. */
export function announce(run: RunRecord, folder: string, quiet = false): number {
  for (const warning of run.warnings) say(`Warning: ${warning}`);
  warnOfOtherModel(run, folder);
  // One shard may well hold no feasible design. Only the merge can tell.
  if (run.front.length === 0 && run.stoppedBy !== 'shard') {
    say(noFrontMessage(run));
    return EXIT.noFeasibleDesign;
  }
  const where = `Results are in ${folder} (${figure(Number(run.timings.totalS.toFixed(1)))} s).`;
  if (!quiet) process.stdout.write(`${[summaryOf(run), '', ...orderAdvice(run, folder), where].join('\n')}\n`);
  return EXIT.done;
}
