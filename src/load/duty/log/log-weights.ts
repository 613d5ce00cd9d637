/** Gives each row of a log its weight as the rows go by. Problems and notes are to follow the file's name. */
import { InputError } from '../../../errors.js';
import type { OperatingPointInput } from '../../../supply/types.js';
import type { Column } from '../../tables/columns.js';
import type { Table } from '../../tables/table.js';
import type { DutyRow } from '../row-points.js';
import { shareReader } from '../share-reader.js';
import { cornerNote, DURATION_CURE, EQUAL_NOTE, goesBack, pauseNotes, stepNote } from '../weights.js';
import type { Bins } from './bins.js';

export interface Weigher {
  /** Puts a row into the bins, at once or when its weight is known. */
  add(table: Table, row: number, point: OperatingPointInput): void;
  /** Puts in the last rows, and says how all were weighted. */
  finish(): string[];
}

/** Rows wait until the time moves on, so only so many may have one time. */
const MOST_AT_ONE_TIME = 100_000;

export const equalWeigher = (bins: Bins): Weigher => ({
  add: (table, row, point) => bins.add(table.rows[row].line, point, 1),
  finish: () => [EQUAL_NOTE],
});

export function shareWeigher(bins: Bins, column: Column): Weigher {
  const read = shareReader(column, false);
  return {
    add(table, row, point) {
      const [{ line }, weight] = [table.rows[row], read(table, row)];
      if (weight < 0) throw new InputError(`line ${line}, ${column.label} is negative. Make it 0 or more.`);
      bins.add(line, point, weight);
    },
    finish: () => [`was weighted by ${column.label}.`],
  };
}

/** A profile gives a time twice where it jumps. A logger with a coarse clock gives it more often. */
function hasCorners({ rows }: Table, { index }: Column): boolean {
  const repeats = (back: number): boolean => rows.some(({ cells }, i) => cells[index] === rows[i - back]?.cells[index]);
  return repeats(1) && !repeats(2);
}

export function timeWeigher(bins: Bins, column: Column, start: Table): Weigher {
  const read = shareReader(column, true);
  const corners = hasCorners(start, column);
  const longest = { step: 0, line: 0 };
  let waiting: DutyRow[] = [];
  let [now, stepBefore, total, steps, shares] = [NaN, 0, 0, 0, false];

  const release = (step: number): void => {
    const last = waiting.length - 1;
    shares ||= last > 0;
    waiting.forEach(({ line, point }, i) => {
      const cornerWeight = ((i === 0 ? stepBefore : 0) + (i === last ? step : 0)) / 2;
      bins.add(line, point, corners ? cornerWeight : step / waiting.length);
    });
    waiting = [];
    stepBefore = step;
  };
  const stands = (): InputError => new InputError(`${column.label} never advances. ${DURATION_CURE}`);

  return {
    add(table, row, point) {
      const { line } = table.rows[row];
      const time = read(table, row);
      const step = time - now;
      if (step < 0) throw goesBack(line, column);
      if (step > 0) {
        if (step > longest.step) Object.assign(longest, { step, line: waiting[waiting.length - 1].line });
        total += step;
        steps++;
        release(step);
      }
      now = time;
      if (waiting.push({ line, point }) > MOST_AT_ONE_TIME) throw stands();
    },
    finish() {
      if (total === 0 && waiting.length > 0) throw stands();
      release(corners ? 0 : stepBefore);
      const shared = shares ? ' Rows with the same time share its step.' : '';
      return [corners ? cornerNote(column) : stepNote(column) + shared, ...pauseNotes(longest, total, steps)];
    },
  };
}
