/** Reads a recording of time and phase currents. Every problem's and note's text is to follow the file's name. */
import { InputError } from '../../errors.js';
import type { RecordedCurrents } from '../../supply/types.js';
import { type Column, numbersIn } from '../tables/columns.js';
import { isMissing, skippedNotes, type Table } from '../tables/table.js';
import { readTextFile } from '../text-file.js';
import type { Waveform, WaveformPoint } from './analyse.js';
import { layoutOf } from './layout.js';
import { phaseOf, saysCurrent } from './names.js';
import { foundPhases, namedPhases, type Phases } from './phase-columns.js';
import { type Reversal, reversedProbes } from './probe-direction.js';
import { withRisingTime } from './rising-time.js';
import { columnOf, quoted, scalesOf, type Signal, signalsOf } from './signals.js';
import { timeAxisOf } from './times.js';

export interface Recording {
  readonly waveform: Waveform;
  /** Whether an oscilloscope or a drive seems to have made it, so that its time 0 is likely to be a trigger. */
  readonly isTriggered: boolean;
  readonly notes: string[];
}

/** Some instruments start and end a record with rows that hold a time and no samples. */
function withoutEmptyEnds(table: Table, columns: readonly Column[]): Table {
  const isFilled = ({ cells }: Table['rows'][number]): boolean =>
    columns.some(({ index }) => (cells[index] ?? '') !== '');
  return { ...table, rows: table.rows.slice(table.rows.findIndex(isFilled), table.rows.findLastIndex(isFilled) + 1) };
}

function refuseOverload({ rows }: Table, { index, label }: Column): void {
  const row = rows.find(({ cells }) => /∞|inf/i.test(cells[index] ?? '') && isMissing(cells[index]));
  if (row) {
    throw new InputError(
      `line ${row.line}, ${label} holds "${row.cells[index]}", which marks an overload. Record again with a wider range.`,
    );
  }
}

const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth'];

function reversalProblem(
  { probes, isSwapped }: Reversal,
  signals: readonly Signal[],
  scales: readonly number[],
): string {
  const named = probes.map((i) => `the ${ORDINALS[i]} probe (${quoted([signals[i]])})`).join(' and ');
  const mended = scales.map((scale, i) => (probes.includes(i) ? -scale : scale));
  return (
    `has ${named} reversed, against the ${signals.length === 2 ? 'other' : 'others'}. ` +
    `Mend that with currentWaveform: { file, amperesPerVolt: [${mended.join(', ')}] }.` +
    (isSwapped ? ' Its phases are also in the wrong order, so list them in columns with phase B lagging phase A.' : '')
  );
}

/** What was assumed of the columns. */
function columnNotes(
  phases: Phases,
  signals: readonly Signal[],
  recorded: RecordedCurrents,
  isScope: boolean,
): string[] {
  const used = phases.filter((signal) => signal !== undefined);
  const notes: string[] = [];
  if (!recorded.columns && signals.length > used.length)
    notes.push(`has its phase currents taken from ${quoted(used)}. To choose others, give columns.`);
  const missing = phases.indexOf(undefined);
  if (missing >= 0)
    notes.push(`has no column for phase ${'ABC'[missing]}, which was taken as minus the sum of the other two.`);
  const disputed = used.filter(({ isDisputed }) => isDisputed);
  if (disputed.length > 0) {
    notes.push(
      `has ${quoted(disputed)} headed as amperes, though the instrument's settings say volts. The headings were ` +
        'followed. If the numbers are volts, correct the headings and give amperesPerVolt.',
    );
  }
  const unstated = used.filter(
    ({ measure, name }) => measure === 'unstated' && (isScope || !(saysCurrent(name) || phaseOf(name) >= 0)),
  );
  if (recorded.amperesPerVolt === undefined && unstated.length > 0) {
    notes.push(
      `states no unit for ${quoted(unstated)}, which were taken as amperes. An oscilloscope usually saves volts: ` +
        "if these are volts, give the probes' amperesPerVolt. If they are amperes, give amperesPerVolt: 1.",
    );
  }
  return notes;
}

export function readWaveform(path: string, recorded: RecordedCurrents, point: WaveformPoint): Recording {
  const layout = layoutOf(readTextFile(path));
  const time = timeAxisOf(layout);
  const signals = signalsOf(layout, time.indices);
  const count = point.phaseLags.length;
  const phases = recorded.columns ? namedPhases(signals, recorded.columns, count) : foundPhases(signals, count);
  const used = phases.filter((signal) => signal !== undefined);
  const columns = used.map(columnOf);
  const scales = scalesOf(phases, recorded.amperesPerVolt);

  const table = withoutEmptyEnds(layout.table, columns);
  for (const column of columns) refuseOverload(table, column);
  const samples = {
    timeS: time.secondsIn(table),
    currentsA: columns.map((column, i) => numbersIn(table, column).map((value) => value * scales[i])),
  };
  const lines = table.rows.map(({ line }) => line);
  const { waveform: measured, notes: timeNotes } = withRisingTime(samples, lines);

  const lags = point.phaseLags.filter((_, m) => phases[m]);
  const reversal = reversedProbes(measured, lags, (point.speedRpm * point.polePairs) / 60);
  if (reversal) throw new InputError(reversalProblem(reversal, used, scales));

  const [first, second] = measured.currentsA;
  const currentsA = phases.map((signal) =>
    signal ? measured.currentsA[used.indexOf(signal)] : first.map((value, i) => -value - second[i]),
  );
  const isScope =
    used.some(({ isChannel }) => isChannel) ||
    layout.settings.some(({ kind }) => kind === 'other' || kind === 'verticalUnit');
  const isSampled = time.isCounted || layout.settings.some(({ kind }) => kind === 'interval' || kind === 'rate');
  return {
    waveform: { timeS: measured.timeS, currentsA },
    isTriggered: isScope || isSampled || measured.timeS[0] < 0 || used.some(({ measure }) => measure === 'volts'),
    notes: [...skippedNotes(table), ...columnNotes(phases, signals, recorded, isScope), ...timeNotes],
  };
}
