import type { RunRecord } from '../report/run-record.js';
import { noFrontMessage, summaryOf } from '../report/summary.js';
import { figure } from '../report/table.js';
import { EXIT } from './exit-codes.js';

/** Prints a finished run's closing words, and returns its exit code. */
export function announce(run: RunRecord, folder: string, quiet = false): number {
  for (const warning of run.warnings) process.stderr.write(`Warning: ${warning}\n`);
  // One shard may well hold no feasible design. Only the merge can tell.
  if (run.front.length === 0 && run.stoppedBy !== 'shard') {
    process.stderr.write(`${noFrontMessage(run)}\n`);
    return EXIT.noFeasibleDesign;
  }
  if (!quiet)
    process.stdout.write(
      `${summaryOf(run)}\n\nResults are in ${folder} (${figure(Number(run.timings.totalS.toFixed(1)))} s).\n`,
    );
  return EXIT.done;
}
