/** The settings that an instrument writes above, beside or below its samples. */
import { nameKey, unitFactor } from '../tables/headings.js';
import { numberText } from '../tables/number-text.js';
import { isUnit, SECONDS } from './names.js';

const LABELS = {
  interval:
    /^(sampl(e|ing)(interval|period|time)|(time|x)?increment|[xt]inc|hresolution|deltat|deltax|dt|ts|timestep|cycletime|interval|abtastzeit)$/,
  rate: /^(sampl(e|ing)(rate|frequency)|fs|abtastrate)$/,
  start: /^(start|t0|x0|xorg|xorigin|xstart|hoffset)$/,
  verticalUnit: /^((ch\d)?(vertical|vert|v|y|yaxis|channel|probe)?units?|einheit)$/,
  timeUnit: /^(horizontal|h|x|xaxis|time)units?$/,
  source: /^(source|tracename|channel|channelname)$/,
  other:
    /^(recordlength|memorylength|segments|blocksize|waveformtype|trigger(point|time|level)|(vertical|horizontal)(scale|offset|position)|probeatten(uation)?)$/,
};
type Kind = keyof typeof LABELS;

export interface Setting {
  readonly kind: Kind;
  /** The column of its label. */
  readonly column: number;
  /** The unit in its label, as in `Sample time (ms)`. Empty if there is none. */
  readonly unit: string;
  /** The cells that follow the label, up to the next label. */
  readonly values: readonly string[];
}

/** A label, then perhaps a unit in brackets, then perhaps a value in the same cell. */
const LABELLED = /^([^:=([]*)(?:[([]([^)\]]*)[)\]])?\s*(?:[:=]\s*(.*))?$/;

export function settingsIn(cells: readonly string[]): Setting[] {
  const labels = cells.flatMap((cell, column) => {
    const [, label = '', unit = '', value] = LABELLED.exec(cell) ?? [];
    const kind = (Object.keys(LABELS) as Kind[]).find((key) => LABELS[key].test(nameKey(label)));
    return kind ? [{ kind, column, unit, value }] : [];
  });
  const settings = labels.map(({ value, ...label }, i) => ({
    ...label,
    values: value ? [value] : cells.slice(label.column + 1, labels[i + 1]?.column),
  }));
  // A bare "Unit" may as well name the device that was tested.
  return settings.filter(({ column, values }) => !/^(units?|einheit)\b/i.test(cells[column]) || values.some(isUnit));
}

/** Rigol writes `Start` and `Increment` in the header, and their values in the row under it. */
export function settingsUnder(header: readonly string[], under: readonly string[]): Setting[] {
  return settingsIn(header)
    .filter(({ kind }) => kind === 'start' || kind === 'interval')
    .map((setting) => ({ ...setting, values: [under[setting.column] ?? ''] }));
}

// prettier-ignore
const HERTZ = {
  Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9, 'S/s': 1, 'kS/s': 1e3, 'MS/s': 1e6, 'GS/s': 1e9,
  'Sa/s': 1, 'kSa/s': 1e3, 'MSa/s': 1e6, 'GSa/s': 1e9,
};

/** Siglent leads each value by its channel, as in `CH1:V CH2:V`. */
const BY_CHANNEL = /(?:^|\s)(\w+):\s*(\S+)/g;

/** The first readable number of this kind, in seconds or hertz. */
function numberOf(settings: readonly Setting[], kind: Kind): number | undefined {
  const units = kind === 'rate' ? HERTZ : SECONDS;
  for (const setting of settings.filter((one) => one.kind === kind)) {
    const [cell = '', next = ''] = setting.values.filter((value) => value !== '');
    const text = numberText(/^[a-z]\w*:\s*(\S+)/i.exec(cell)?.[1] ?? cell);
    if (!text) continue;
    const unit = text.unit || setting.unit;
    const factor = unit ? unitFactor(unit, units) : (unitFactor(next, units) ?? 1);
    const value = Number.isFinite(text['.']) ? text['.'] : text[','];
    if (factor !== undefined) return value * factor;
  }
  return undefined;
}

/** The time between samples and that of the first, in seconds. Undefined if the settings give no interval or rate. */
export function clockOf(settings: readonly Setting[]): { intervalS: number; startS: number } | undefined {
  const intervalS = numberOf(settings, 'interval') ?? 1 / (numberOf(settings, 'rate') ?? NaN);
  return intervalS > 0 && intervalS < Infinity ? { intervalS, startS: numberOf(settings, 'start') ?? 0 } : undefined;
}

export interface Channel {
  readonly index: number;
  readonly name: string;
}

/** What the settings of one kind say of each channel. Empty where they say nothing. */
export function valuesFor(settings: readonly Setting[], kind: Kind, channels: readonly Channel[]): string[] {
  const own = settings.filter((setting) => setting.kind === kind);
  const cells = own.flatMap(({ column, values }) => values.map((value, i) => ({ value, index: column + 1 + i })));
  const filled = cells.filter(({ value }) => value !== '');
  const pairs = filled.flatMap(({ value }) => [...value.matchAll(BY_CHANNEL)]);
  const values = pairs.length > 0 ? pairs.map((pair) => pair[2]) : filled.map(({ value }) => value);
  return channels.map(({ index, name }, i) => {
    const named = pairs.find((pair) => nameKey(pair[1]) === nameKey(name));
    if (named) return named[2];
    if (values.length === channels.length) return values[i];
    if (kind !== 'source' && new Set(values).size === 1) return values[0];
    return filled.find((cell) => cell.index === index)?.value ?? '';
  });
}
