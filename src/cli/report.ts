import { InputError } from '../errors.js';
import { reportOf } from '../report/html.js';
import { FILES, ResultsFolder } from '../run/folder.js';
import { readRun } from '../run/stored.js';
import { say } from './announce.js';
import { EXIT } from './exit-codes.js';

export async function reportCommand(path: string): Promise<number> {
  const run = readRun(path);
  if (!run) {
    throw new InputError(
      `${path} holds no ${FILES.run}. Name the results folder of a finished run, or finish this one with --resume.`,
    );
  }
  await ResultsFolder.use(path, say, (folder) => {
    folder.write(FILES.report, reportOf(run));
    process.stdout.write(`Wrote ${folder.file(FILES.report)}.\n`);
  });
  return EXIT.done;
}
