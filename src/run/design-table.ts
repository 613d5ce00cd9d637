import { stringify } from 'csv-stringify/sync';
import { variableColumns } from '../study/labels.js';
import { type Evaluation, type StudyRecord } from '../study/record.js';
import { asText } from '../text/spreadsheet.js';

export interface CsvOptions {
  readonly withStatus: boolean;
  readonly withHeader?: boolean;
}

const ROWS_AT_ONCE = 2000;

/** A table of designs, in pieces. Numbers are written with the fewest digits that read back exactly. */
export function* csvOf(study: StudyRecord, designs: readonly Evaluation[], options: CsvOptions): Generator<string> {
  const { withStatus, withHeader = true } = options;
  const variables = variableColumns(study);
  const blanks = study.columns.map(() => '');
  const write = (rows: (string | number)[][]): string => stringify(rows, { cast: { string: asText } });
  if (withHeader)
    yield write([
      [
        ...Object.keys(study.variables),
        ...study.columns,
        ...variables.nameHeadings,
        ...(withStatus ? ['status', 'reason'] : []),
      ],
    ]);
  for (let start = 0; start < designs.length; start += ROWS_AT_ONCE) {
    yield write(
      designs
        .slice(start, start + ROWS_AT_ONCE)
        .map(({ genome, values, status, reason = '' }) => [
          ...variables.cells(genome),
          ...(values.length > 0 ? values : blanks),
          ...variables.names(genome),
          ...(withStatus ? [status, reason.replace(/\s+/g, ' ')] : []),
        ]),
    );
  }
}
