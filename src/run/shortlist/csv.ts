import { stringify } from 'csv-stringify/sync';
import { variableColumns } from '../../study/labels.js';
import { asText } from '../../text/spreadsheet.js';
import type { RunRecord } from '../run-record.js';
import { reasonOf, shortlistOf } from './choose.js';
import { changePercent, CHANGES, figureOf, fullFigureNames } from './figures.js';

/** shortlist.csv: rows of pareto.csv, each between its number and reason and its comparisons. */
export function shortlistCsv(run: RunRecord): string {
  const { study } = run;
  const variables = variableColumns(study);
  const extras = fullFigureNames(run).filter((name) => !study.columns.includes(name));
  const leading = ['design', 'reason'];
  const trailing = [...extras, ...CHANGES.values(), 'nextDesign', 'nextSavedWPerCost'];
  // A user's goal may have the name of one of this file's own columns.
  const columns = study.columns.map((name) => ([...leading, ...trailing].includes(name) ? `${name} (goal)` : name));
  const rows = shortlistOf(study, run.front).map((entry) => [
    entry.number,
    reasonOf(entry),
    ...variables.cells(entry.design.genome),
    ...entry.design.values,
    ...variables.names(entry.design.genome),
    ...extras.map((name) => figureOf(run, entry, name)),
    ...[...CHANGES.keys()].map((name) => changePercent(run, entry, name)),
    entry.next?.number,
    entry.next?.savedWPerCost,
  ]);
  const header = [...leading, ...Object.keys(study.variables), ...columns, ...variables.nameHeadings, ...trailing];
  return stringify([header, ...rows], { cast: { string: asText } });
}
