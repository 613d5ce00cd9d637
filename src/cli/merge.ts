import { present } from '../report/present.js';
import { ResultsFolder } from '../run/folder.js';
import { mergeParts, readParts } from '../run/merge.js';
import { announce, say } from './announce.js';

export async function mergeCommand(
  folders: string[],
  { out, quiet }: { out: string; quiet?: boolean },
): Promise<number> {
  const parts = readParts(folders, out);
  return announce(await ResultsFolder.use(out, say, (folder) => mergeParts(parts, { folder, present })), out, quiet);
}
