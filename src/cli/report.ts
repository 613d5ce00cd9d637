import { MODEL_VERSION } from '../evaluate/model-version.js';
import { reportOf } from '../report/html.js';
import { FILES, ResultsFolder } from '../run/folder.js';
import { say, warnOfOtherModel } from './announce.js';
import { EXIT } from './exit-codes.js';
import { finishedRun } from './finished-run.js';

export async function reportCommand(path: string): Promise<number> {
  const run = finishedRun(path);
  await ResultsFolder.use(path, say, (folder) => {
    // A page carries its model, so the run's own page is the only one that shows its designs in detail as they were.
    if (run.modelVersion !== MODEL_VERSION) folder.spareIfEdited(FILES.report, [...reportOf(run)].map(String));
    folder.write(FILES.report, reportOf(run));
    process.stdout.write(`Wrote ${folder.file(FILES.report)}.\n`);
  });
  warnOfOtherModel(run, path);
  return EXIT.done;
}
