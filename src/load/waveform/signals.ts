/** The columns of a recording that may hold a phase's current, and their scale. Texts are to follow the file's name. */
import { InputError } from '../../errors.js';
import type { Column } from '../tables/columns.js';
import { isBlankUnit, unitFactor } from '../tables/headings.js';
import { numberText } from '../tables/number-text.js';
import type { Layout } from './layout.js';
import { AMPERES, channelOf, isUnit, namesOf, saysVoltage, VOLTS } from './names.js';
import { valuesFor } from './settings.js';

export interface Signal {
  readonly index: number;
  /** As the file writes it, or as in `column 3` if it has none. */
  readonly heading: string;
  /** The heading without its unit. Empty if the file has none. */
  readonly name: string;
  /** Those that the heading, the row of units or the cells state, or else the one in the instrument's settings. */
  readonly units: readonly string[];
  readonly measure: 'amperes' | 'volts' | 'other' | 'unstated';
  /** Whether it is headed as amperes, though the settings say volts. */
  readonly isDisputed: boolean;
  /** Whether it is an oscilloscope's channel by its name. */
  readonly isChannel: boolean;
  readonly isConstant: boolean;
}

export const quoted = (signals: readonly Signal[]): string =>
  signals.map(({ heading }) => `"${heading.slice(0, 60)}"`).join(', ');

function measureOf(units: readonly string[]): Signal['measure'] {
  if (units.length === 0) return 'unstated';
  if (unitFactor(units[0], AMPERES) !== undefined) return 'amperes';
  return unitFactor(units[0], VOLTS) === undefined ? 'other' : 'volts';
}

/** Every column of numbers but these, which hold time. */
export function signalsOf({ table, numeric, settings }: Layout, timeIndices: readonly number[]): Signal[] {
  const indices = numeric.filter((index) => !timeIndices.includes(index));
  const places = indices.map((index) => ({ index, name: '' }));
  const sources = valuesFor(settings, 'source', places);
  const headings = indices.map((index, i) => table.headings[index] || sources[i]);
  const named = namesOf(headings).map((one, i) => ({ ...one, index: indices[i] }));
  const inSettings = valuesFor(settings, 'verticalUnit', named);
  // "U1, V1, W1" are a machine's terminals.
  const hasTerminals = named.some(({ name }) => /^w[\W_]*\d?$/i.test(name));
  // R calls its columns V1, V2 and so on, that of time included.
  const areNumbered = table.headings.every((heading, i) => heading === `V${i + 1}`);

  return named.map(({ index, name, unit }, i) => {
    const firstCell = table.rows.find(({ cells }) => cells[index])?.cells[index] ?? '';
    const inCells = numberText(firstCell)?.unit ?? '';
    const own = [unit, table.units[index] ?? ''].filter((one) => !isBlankUnit(one));
    const isVoltage = saysVoltage(name) && !hasTerminals && !areNumbered;
    const others = [isUnit(inCells) ? inCells : '', inSettings[i], isVoltage ? 'V' : ''].filter((one) => one !== '');
    const units = own.length > 0 ? own : others.slice(0, 1);
    return {
      index,
      heading: headings[i] || `column ${index + 1}`,
      name,
      // A cell's own unit is applied as the cell is read.
      units: own.length === 0 && isUnit(inCells) ? [] : units,
      measure: measureOf(units),
      isDisputed: measureOf(own) === 'amperes' && measureOf([inSettings[i]]) === 'volts',
      isChannel: channelOf(name) !== undefined || /^ampl(itude)?\d?$/i.test(name),
      isConstant: table.rows.every(({ cells }) => cells[index] === firstCell),
    };
  });
}

/** The column whose numbers are read in amperes, or in volts if the signal is in volts. */
export function columnOf(signal: Signal): Column {
  const label = signal.name === '' ? signal.heading : `column ${quoted([signal])}`;
  const units = signal.measure === 'volts' ? VOLTS : AMPERES;
  const factors = signal.units.map((unit) => unitFactor(unit, units));
  if (signal.measure === 'other') {
    throw new InputError(
      `${label} is in "${signal.units[0] ?? 'another unit'}", which cannot be converted. Give it in A, mA or kA, or in V or mV with amperesPerVolt.`,
    );
  }
  if (new Set(factors).size > 1)
    throw new InputError(`${label} is both in ${signal.units.join(' and in ')}. Keep one unit.`);
  return { index: signal.index, label, units, factor: factors[0] };
}

/**
 * What each measured signal is multiplied by to give amperes. `phases` has a gap for a phase that was not measured, and
 * a list of scales may have an entry for it or leave it out.
 */
export function scalesOf(
  phases: readonly (Signal | undefined)[],
  amperesPerVolt: number | readonly number[] | undefined,
): number[] {
  const signals = phases.filter((signal) => signal !== undefined);
  const inVolts = signals.filter(({ measure }) => measure === 'volts');
  if (amperesPerVolt === undefined) {
    if (inVolts.length === 0) return signals.map(() => 1);
    throw new InputError(
      `has ${quoted(inVolts)} in volts, so give the current probes' scale as amperesPerVolt. For probes of 10 mV/A, ` +
        'write currentWaveform: { file, amperesPerVolt: 100 }. If these are not the currents, name those in columns.',
    );
  }
  const given = typeof amperesPerVolt === 'number' ? phases.map(() => amperesPerVolt) : amperesPerVolt;
  const scales = given.length === phases.length ? given.filter((_, m) => phases[m]) : given;
  if (scales.length !== signals.length) {
    throw new InputError(
      `has ${signals.length} phase currents, but amperesPerVolt lists ${given.length}. Give one number, or one for each phase.`,
    );
  }
  return signals.map((signal, i) => {
    if (scales[i] === 0) throw new InputError("cannot have an amperesPerVolt of 0. Give each probe's scale.");
    if (signal.measure !== 'amperes' || Math.abs(scales[i]) === 1) return scales[i];
    if (typeof amperesPerVolt === 'number' && amperesPerVolt > 0 && inVolts.length > 0) return 1;
    throw new InputError(
      `has ${quoted([signal])} in amperes already, so amperesPerVolt of ${scales[i]} would scale it twice. ` +
        'Remove amperesPerVolt, or give 1 or -1 for that phase. If the column is truly in volts, correct its unit.',
    );
  });
}
