/**
 * Finds the samples in a recording, and the header, the units and the settings around them. Instruments write text and
 * numbers above and beside their samples, so the search starts from the columns that hold numbers further down.
 */
import { InputError } from '../../errors.js';
import { largest, range } from '../../math/numbers.js';
import { unitFactor } from '../tables/headings.js';
import { isNumber } from '../tables/number-text.js';
import { type Row, splitRows, withoutPercent, withWidth } from '../tables/rows.js';
import { isMissing, NO_ROWS, type Table, tableOf } from '../tables/table.js';
import { channelOf, isIndex, isTime, isUnit, namesOf, phaseOf, saysCurrent, SECONDS } from './names.js';
import { type Setting, settingsIn, settingsUnder } from './settings.js';

export interface Layout {
  readonly table: Table;
  /** The indices of the columns that hold numbers. */
  readonly numeric: readonly number[];
  readonly settings: readonly Setting[];
}

/** How far from either end of the file a header or a setting may be. */
const MOST_TEXT_ROWS = 300;

/** At most 50 rows, spread over the list. */
function someOf(rows: readonly Row[]): Row[] {
  const count = Math.min(rows.length, 50);
  return range(count).map((i) => rows[Math.floor((i * rows.length) / count)]);
}

function numericColumns(rows: readonly Row[]): number[] {
  const plain = rows.filter((row) => !row.isComment);
  const sample = someOf(plain.slice(plain.length >> 1)).filter(({ cells }) => cells.some(isNumber));
  const holdsNumber = (cell = ''): boolean => isNumber(cell) || isMissing(cell);
  return range(Math.max(largest(sample.map(({ cells }) => cells.length)), 0)).filter(
    (index) => 2 * sample.filter(({ cells }) => holdsNumber(cells[index])).length > sample.length,
  );
}

const cellsAt = ({ cells }: Row, numeric: readonly number[]): string[] => numeric.map((index) => cells[index] ?? '');

/** Some programs head their columns 0, 1, 2, 3. */
const isCount = (cells: readonly string[]): boolean =>
  cells.length > 2 && [0, 1].some((first) => cells.every((cell, i) => cell === String(first + i)));

function isSample(row: Row, numeric: readonly number[]): boolean {
  const cells = cellsAt(row, numeric);
  const numbers = cells.filter((cell) => isNumber(cell) || isMissing(cell)).length;
  return !row.isComment && isNumber(cells[0]) && 2 * numbers > cells.length;
}

function unitCount(row: Row, numeric: readonly number[]): number {
  const isStated = (cell: string): boolean =>
    isUnit(cell) || unitFactor(cell, SECONDS) !== undefined || /^([([].*[)\]]|value|sequence)$/i.test(cell);
  return cellsAt(row, numeric).filter(isStated).length;
}

/** How many of the columns of numbers the row names as time or as a current. */
function nameCount(row: Row, numeric: readonly number[]): number {
  const cells = cellsAt(row, numeric);
  // A channel may be headed by its number alone, but so may a row of settings be filled.
  const hasChannels = (isTime(cells[0]) || isIndex(cells[0])) && new Set(cells).size === cells.length;
  return namesOf(cells).filter(({ name }, i) =>
    isNumber(name)
      ? hasChannels && channelOf(name) !== undefined
      : isTime(cells[i]) || phaseOf(name) >= 0 || channelOf(name) !== undefined || saysCurrent(name),
  ).length;
}

/** The setting whose values fill the row's columns of numbers. One that stands beside those columns does not. */
function leadingSetting({ cells }: Row, numeric: readonly number[]): Setting | undefined {
  return numeric[0] > 1 ? undefined : settingsIn(cells).find(({ column }) => column === 0);
}

/** Whether a row is a sample but for its first number, which is then to be reported and not passed over as a title. */
function hasFaultyTime(row: Row | undefined, numeric: readonly number[]): boolean {
  if (!row || row.isComment || leadingSetting(row, numeric)) return false;
  const [first, ...rest] = cellsAt(row, numeric);
  const isFaulty = !isNumber(first) && (first === '' || isMissing(first) || /\d/.test(first));
  return isFaulty && rest.length > 1 && rest.every(isNumber) && !isCount(rest);
}

function firstSample(rows: readonly Row[], numeric: readonly number[]): number {
  const top = rows.slice(0, MOST_TEXT_ROWS);
  // Yokogawa leaves the first column of its samples empty, and puts the labels of its settings there.
  const hasLabels = numeric[0] === 1 && top.some((row) => leadingSetting(row, numeric) && row.cells.length > 1);
  const isLabelled = ({ cells }: Row): boolean => hasLabels && cells[0] !== '' && !/^\d/.test(cells[0]);
  const from = (start: number): number =>
    rows.findIndex(
      (row, i) =>
        i >= start && isSample(row, numeric) && !isLabelled(row) && !(i === 0 && isCount(cellsAt(row, numeric))),
    );
  const header = top.findIndex((row) => !row.isComment && !isSample(row, numeric) && nameCount(row, numeric) > 1);
  const first = from(0);
  // A few rows of numbers above the first header are settings. Many are samples, and the header is a repeated one.
  const start = header > first && header - first < 8 ? from(header) : first;
  return start > 0 && hasFaultyTime(top[start - 1], numeric) ? start - 1 : start;
}

/** The row that names most columns, else the last that has text over most of them. */
function headerOf(above: readonly Row[], numeric: readonly number[]): Row | undefined {
  const scores = above.map((row) => {
    const cells = cellsAt(row, numeric);
    const names = nameCount(row, numeric);
    const setting = leadingSetting(row, numeric);
    const isSetting = setting && setting.kind !== 'source' && !isTime(row.cells[0]);
    if (isSetting || (2 * unitCount(row, numeric) > cells.length && new Set(cells).size < cells.length)) return 0;
    const words = cells.filter((cell) => /^[^\p{L}]*\p{L}/u.test(cell) && !isNumber(cell)).length;
    if (names > 1) return names;
    if (row.isComment || 2 * words <= cells.length) return 0;
    return names + (setting ? 0.2 : 0.5) - (2 * unitCount(row, numeric) > cells.length ? 0.4 + names : 0);
  });
  const best = largest(scores);
  return best > 0 ? above[scores.lastIndexOf(best)] : undefined;
}

function unitsOf(above: readonly Row[], header: Row | undefined, numeric: readonly number[]): Row | undefined {
  const others = above.filter((row) => row !== header && !leadingSetting(row, numeric));
  const stated = others.findLast((row) => 2 * unitCount(row, numeric) > numeric.length);
  if (stated || !header) return stated;
  const under = others.filter((row) => row.line > header.line && !row.isComment);
  // Words between the header and the samples may be units that are unknown here, which must not pass for amperes.
  const isWords = (row: Row): boolean =>
    row.cells.length > 1 && cellsAt(row, numeric).every((cell) => cell.length < 12 && !/\d\d|\s/.test(cell));
  return under.find((row) => unitCount(row, numeric) > 0) ?? under.slice(0, 1).find(isWords);
}

/** The cells of a line of settings, which need not be parted as the samples are. */
function settingCells({ cells, text }: Row): readonly string[] {
  if (text === undefined && cells.length > 1) return cells;
  const line = (text ?? cells[0]).trim();
  const [, label, units] = /^(.{0,20}units?) ([^:=]+)$/i.exec(line) ?? [];
  // A comma between digits is a decimal mark.
  return label ? [label, ...units.trim().split(/\s+/)] : line.split(/[;\t]|(?<!\d),|\s{2,}/);
}

export function layoutOf(text: string): Layout {
  const { rows, separator } = splitRows(text, () => true);
  const numeric = numericColumns(rows);
  const first = numeric.length > 0 ? firstSample(rows, numeric) : -1;
  if (first < 0) throw new InputError(NO_ROWS);
  const width = numeric[numeric.length - 1] + 1;
  const isText = (row: Row): boolean => !!row.isComment || /^[%\p{L}]/u.test(cellsAt(row, numeric)[0] || row.cells[0]);
  let end = rows.length;
  while (isText(rows[end - 1]) && !isSample(rows[end - 1], numeric) && !isMissing(rows[end - 1].cells[0])) end--;

  const written = rows.slice(Math.max(first - MOST_TEXT_ROWS, 0), first).map(withoutPercent);
  const above = written.map((row) => withWidth(row, width));
  const header = headerOf(above, numeric);
  const units = unitsOf(above, header, numeric);
  const body = rows.slice(first, end).filter((row) => !row.isComment && !row.cells[0].startsWith('%'));
  const below = rows.slice(end);

  const besides = (row: Row): string[] => row.cells.map((cell, index) => (numeric.includes(index) ? '' : cell));
  const isBeside = numeric[0] > 1;
  const beside = isBeside ? body.slice(0, MOST_TEXT_ROWS).map(besides) : [];
  const around = [...written, ...below.slice(0, MOST_TEXT_ROWS)].filter((row) => row.line !== header?.line);
  const settings = [
    ...around.flatMap((row) => settingsIn(row.line === units?.line && isBeside ? besides(row) : settingCells(row))),
    // A setting beside the samples has one value. What follows it is that value's unit.
    ...beside.flatMap(settingsIn).map((setting) => ({ ...setting, values: setting.values.slice(0, 1) })),
    ...(header ? [...settingsIn(besides(header)), ...settingsUnder(besides(header), (units ?? body[0]).cells)] : []),
  ];

  const isSource = header && leadingSetting(header, numeric)?.kind === 'source';
  const headings = isSource ? ['', ...header.cells.slice(1)] : (header?.cells ?? []);
  const length =
    beside.length > 0 || !header ? largest(body.slice(0, beside.length || 1).map(({ cells }) => cells.length)) : 0;
  const table = tableOf(body, {
    headings: range(Math.max(headings.length, length, header ? 0 : width)).map((index) => headings[index] ?? ''),
    units: units?.cells ?? [],
    separator,
  });
  return {
    table: {
      ...table,
      headings: range(Math.max(table.headings.length, width)).map((i) => table.headings[i] ?? ''),
      skipped: [...table.skipped, ...below.filter((row) => !row.isComment)],
    },
    numeric,
    settings,
  };
}
