/** Joins several runs' evaluations.csv, keeping each row's bytes. */
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { messageOf } from '../errors.js';
import type { Status, StudyRecord } from '../study/record.js';
import { fileChunks } from './atomic-file.js';
import { csvOf } from './design-table.js';
import type { Counts } from './run-record.js';
import { damaged } from './stored.js';

/** The header that all the files must have. One that a spreadsheet has saved again no longer holds the exact numbers. */
function headerOf(study: StudyRecord, files: readonly string[]): Buffer {
  const header = Buffer.from([...csvOf(study, [], { withStatus: true })].join(''));
  const edited = files.find((file) => !Buffer.concat([...fileChunks(file, 0, header.length)]).equals(header));
  if (edited) throw damaged(edited, 'its header is not as it was written');
  return header;
}

/** For runs that share no design. */
export function* concatenatedEvaluations(study: StudyRecord, files: readonly string[]): Generator<Buffer> {
  const header = headerOf(study, files);
  yield header;
  for (const file of files) yield* fileChunks(file, header.length);
}

/** Each design once, however many runs evaluated it. */
export function distinctEvaluations(study: StudyRecord, files: readonly string[]): { counts: Counts; text: string[] } {
  const text = [headerOf(study, files).toString()];
  const variables = Object.keys(study.variables).length;
  const seen = new Set<string>();
  const counts = { evaluations: 0, feasible: 0, infeasible: 0, failed: 0 };
  for (const file of files) {
    let rows: { record: string[]; raw: string }[];
    try {
      rows = parse(readFileSync(file), { raw: true, from: 2 }) as unknown as typeof rows;
    } catch (error) {
      throw damaged(file, messageOf(error));
    }
    const fresh = rows.filter(({ record }) => seen.size < seen.add(JSON.stringify(record.slice(0, variables))).size);
    for (const { record } of fresh) counts[record.at(-2) as Status]++;
    counts.evaluations += fresh.length;
    text.push(fresh.map(({ raw }) => raw).join(''));
  }
  return { counts, text };
}
