/** What the page calls fields and figures: words and a unit, never a name from the code. */
import type { StudyRecord } from '../../study/record.js';

export interface Label {
  readonly words: string;
  readonly unit?: string;
}

/** The columns of the goals that come with the program, and the figures of a result. */
const FIGURES = new Map<string, readonly [words: string, unit?: string]>([
  ['totalLossW', ['Rotor loss', 'W']],
  ['magnetLossW', ['Magnet loss', 'W']],
  ['sleeveLossW', ['Sleeve loss', 'W']],
  ['hubLossW', ['Hub loss', 'W']],
  ['peakSegmentLossW', ['Loss in the hottest piece', 'W']],
  ['peakLossDensityWPerCm3', ['Peak loss density', 'W/cm³']],
  ['peakOverMean', ['Hottest over mean piece loss']],
  ['segmentationCost', ['Magnet cost', 'currency']],
  ['huangRatio', ["Huang's ratio", 'w/2δ']],
  ['huangAxialRatio', ["Huang's axial ratio", 'l/2δ']],
  ['huangFrequencyHz', ["Frequency of Huang's ratio", 'Hz']],
  ['torqueNm', ['Torque', 'N·m']],
  ['pieceWidthMm', ['Piece width', 'mm']],
  ['pieceLengthMm', ['Piece length', 'mm']],
  ['currentPeakA', ['Peak current', 'A']],
  ['copperLossW', ['Copper loss', 'W']],
  ['peakTemperatureC', ['Peak temperature', '°C']],
  ['demagnetisationMarginT', ['Demagnetisation margin', 'T']],
  ['negatedDemagnetisationMarginT', ['Negated demagnetisation margin', 'T']],
  ['sleeveHoopStressMPa', ['Sleeve hoop stress', 'MPa']],
  ['worstHoopStressMPa', ['Worst hoop stress', 'MPa']],
  ['sleeveUtilisation', ['Sleeve stress over strength']],
  ['contactPressureMPa', ['Contact pressure', 'MPa']],
  ['worstContactPressureMPa', ['Worst contact pressure', 'MPa']],
  ['negatedContactPressureMPa', ['Negated contact pressure', 'MPa']],
  ['liftOffRpm', ['Lift-off speed', 'rpm']],
  ['worstLiftOffRpm', ['Worst lift-off speed', 'rpm']],
  ['negatedLiftOffRpm', ['Negated lift-off speed', 'rpm']],
]);

/** A field's name ends in its unit. An ending comes before any shorter one that it ends in. */
const UNITS = Object.entries({
  WPerM2K: 'W/m²K',
  WPerMK: 'W/m·K',
  KgPerM3: 'kg/m³',
  KAPerM: 'kA/m',
  SPerM: 'S/m',
  PercentPerK: '%/K',
  PerK: '1/K',
  KPerW: 'K/W',
  OhmM: 'Ω·m',
  Ohm: 'Ω',
  GPa: 'GPa',
  MPa: 'MPa',
  Mm: 'mm',
  Nm: 'N·m',
  Hz: 'Hz',
  Rpm: 'rpm',
  Deg: '°',
  W: 'W',
  A: 'A',
  V: 'V',
  T: 'T',
  H: 'H',
  C: '°C',
});

/** The fields whose names do not say enough when they are split into words. */
const FIELDS = new Map(
  Object.entries({
    circumferentialSegments: 'pieces across',
    axialSegments: 'pieces along',
    coilPitch: 'coil pitch in slots',
    arcFraction: 'arc over pole pitch',
    remanencePercentPerK: 'remanence change',
    resistivityPercentPerK: 'resistivity change',
    coercivityPercentPerK: 'coercivity change',
    expansionPerK: 'thermal expansion',
    youngsModulusGPa: "Young's modulus",
    poissonRatio: "Poisson's ratio",
    bhCurve: 'B-H curve',
    gapWPerM2K: 'heat transfer in the gap',
    coreKPerW: 'thermal resistance of the core',
    coupled: 'coupled to the loss',
    overspeed: 'overspeed factor',
    currentPeakA: 'peak current',
    currentRmsA: 'RMS current',
    maxCurrentPeakA: 'peak current limit',
    faultCurrentPeakA: 'peak fault current',
    peakA: 'peak current',
    dcLinkV: 'DC link voltage',
    dcCurrentA: 'DC current',
    switchingHz: 'switching frequency',
    sixStep: 'six-step',
    buried: 'buried magnet',
    mesh: 'mesh fineness',
    operatingPoints: 'operating points',
  }),
);

/** What one entry of a list is called. */
const ENTRIES = new Map(
  Object.entries({ sleeve: 'sleeve layer', harmonics: 'harmonic', blocks: 'block', pockets: 'pocket' }),
);

export const capitalised = (text: string): string => text.replace(/^./, (first) => first.toUpperCase());

export const titleOf = ({ words, unit }: Label): string => (unit ? `${words} (${unit})` : words);

/** A user's own goal keeps its name. */
export function figureLabel(name: string): Label {
  const [words, unit] = FIGURES.get(name) ?? [name];
  return { words, unit };
}

function keyLabel(key: string): Label {
  const [ending = '', unit] = UNITS.find(([end]) => new RegExp(`[a-z]${end}$`).test(key)) ?? [];
  const stem = key.slice(0, key.length - ending.length);
  return { words: FIELDS.get(key) ?? stem.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`), unit };
}

/** Operating points are counted from 0, as everywhere in the results. Other lists are counted from 1. */
export function fieldLabel(path: string): Label {
  const [, point, rest] = /^(?:machine\.|operatingPoints(?:[.[](\d+)\]?|\.\*|\[\*\])?\.)?(.*)$/s.exec(path) ?? [];
  const keys = rest.replace(/^magnet\.(?=\w+Segments$)|^slot\.(?=tooth)/, '').match(/[^.[\]]+/g) ?? [];
  const isIndex = (key = ''): boolean => /^\d+$/.test(key);
  const labels = keys.map((key, i): Label => {
    if (isIndex(key)) return { words: String(Number(key) + (keys[i - 1] === 'operatingPoints' ? 0 : 1)) };
    const entry = isIndex(keys[i + 1]) ? ENTRIES.get(key) : undefined;
    return entry ? { words: entry } : keyLabel(key);
  });
  const words = labels.map((label) => label.words).join(' ');
  return {
    words: capitalised(point ? `${words} at point ${point}` : words),
    unit: labels.findLast(({ unit }) => unit)?.unit,
  };
}

const NAME = /\b[a-z]\w*(?:\.[\w*]+|\[[\d*]+\])*/g;
const NUMBER = String.raw`[-−]?\d+(?:[.,]\d+)*(?:e[-+]?\d+|×10[⁻⁰¹²³⁴-⁹]+)?(?![\w-])`;
const FOLLOWING_VALUES = new RegExp(
  `(?:=| is | | is at its \\w+ bound of )${NUMBER}(?:, (?:above|below) ${NUMBER})?|=`,
  'y',
);

/**
 * A run's message, with the study's variables and figures in words, and a unit after each of their values.
 * Any other field keeps its path, since the reader has to find it in the study's file.
 */
export function inWords(text: string, { variables }: Pick<StudyRecord, 'variables'>): string {
  let [worded, done] = ['', 0];
  for (const { 0: name, index } of text.matchAll(NAME)) {
    const isVariable = /[A-Z.]/.test(name) && Object.hasOwn(variables, name);
    if (index < done || !(isVariable || FIGURES.has(name))) continue;
    const { words, unit } = isVariable ? fieldLabel(name) : figureLabel(name);
    const lowered = words.replace(/^(?!Huang)[A-Z](?=[a-z])/, (first) => first.toLowerCase());
    worded += text.slice(done, index) + (index === 0 ? words : lowered);
    FOLLOWING_VALUES.lastIndex = done = index + name.length;
    const [values] = FOLLOWING_VALUES.exec(text) ?? [''];
    const ending = unit && !/δ|currency/.test(unit) ? `\u00a0${unit}` : '';
    worded += values.replace('=', ' ').replace(new RegExp(NUMBER, 'g'), `$&${ending}`);
    done += values.length;
  }
  return (worded + text.slice(done))
    .replace(/operatingPoints\[(\d+)\](?!\.\w)/g, 'operating point $1')
    .replace(/pieces (across|along) is/g, 'the number of $&');
}
