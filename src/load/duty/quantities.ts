/** The names and units under which people save a duty cycle's columns. */
import type { Quantity, Units } from '../tables/headings.js';

/** Spellings, separated by blanks, for each factor. */
const units = (...groups: [number, string][]): Units =>
  Object.fromEntries(groups.flatMap(([factor, spellings]) => spellings.split(' ').map((name) => [name, factor])));

const NEWTON_METRES_PER_POUND_FOOT = 0.45359237 * 9.80665 * 0.3048;
export const SECONDS = units(
  [1, 's sec secs second seconds sek'],
  [60, 'min mins minute minutes minuten'],
  [3600, 'h hr hrs hour hours std stunden'],
  [1e-3, 'ms msec'],
  [86_400, 'd day days'],
  [1, 'hh:mm:ss h:mm:ss mm:ss hh:mm'],
);
const SHARES = units([0.01, '% percent pct prozent'], [1, '1 pu fraction']);
const KINDS = ['', 'rms', 'eff', 'peak', 'pk', ',rms', ',peak', '-rms', '-peak'];
const AMPERES = units(
  ...Object.entries({ A: 1, kA: 1e3, mA: 1e-3, amp: 1, amps: 1, ampere: 1, amperes: 1 }).map(
    ([unit, factor]): [number, string] => [factor, KINDS.map((kind) => unit + kind).join(' ')],
  ),
  [1, 'rms eff peak pk amplitude rms,A peak,A'],
);

const OF = '(motor|rotor|shaft|machine|engine|generator|mech|mechanical|em)?';
const KIND = '(rms|eff|effektiv|effektivwert|peak|pk|amplitude|scheitelwert|spitze|spitzen|hat)?';
const CURRENT = '((phase|stator|motor)?current|(phasen|strang|stator|motor)?strom|courant|corriente|i|is|iph|iphase)';
const named = (pattern: string, known: Units): Quantity => ({ names: new RegExp(`^(${pattern})$`), units: known });

export const QUANTITIES = {
  speedRpm: named(
    `${OF}(speed|drehzahl|rpm|n)|(rotational|rotation|angular)(speed|velocity)|nmot|omega|ω|vitesse|velocidad`,
    units(
      [1, 'rpm 1/min r/min rev/min U/min /min min-1 min^-1 min−1 upm tr/min'],
      [30 / Math.PI, 'rad/s rad/sec'],
      [60, 'rps rev/s r/s U/s'],
      [1000, 'krpm'],
    ),
  ),
  current: named(`${KIND}${CURRENT}${KIND}`, AMPERES),
  id: named(`(id|isd|daxiscurrent|currentd)${KIND}`, AMPERES),
  iq: named(`(iq|isq|qaxiscurrent|currentq)${KIND}`, AMPERES),
  torqueNm: named(
    `${OF}(torque|drehmoment|moment)|loadtorque|trq|tq|m|md|tem|couple|par`,
    units(
      [1, 'Nm'],
      [1e3, 'kNm'],
      [NEWTON_METRES_PER_POUND_FOOT, 'lbf·ft lb·ft ft·lbf ft·lb ft·lbs lbf-ft lb-ft ft-lbf ft-lb ft-lbs'],
      [NEWTON_METRES_PER_POUND_FOOT / 12, 'lbf·in lb·in in·lbf in·lb lbf-in lb-in in-lbf in-lb'],
      [1e-3, 'mNm'],
      [0.01, 'Ncm'],
      [1, 'N-m'],
    ),
  ),
  currentAngleDeg: named(
    '(current|advance|lead|currentadvance|currentlead|phaseadvance)?angle|(phase|current)?advance|gamma|γ|(strom|vorsteuer)?winkel',
    units([1, 'deg ° degree degrees grad °el °e edeg degel eldeg elecdeg'], [180 / Math.PI, 'rad radian radians']),
  ),
  weight: named(
    '(time|duty)?(weight|weights|weighting|share|fraction|percent|percentage)|%|weightingfactor|duty|dutycycle|' +
      '%(of)?time|shareoftime|probability|gewicht|gewichtung|(zeit)?anteil|häufigkeit|poids',
    { ...SHARES, ...SECONDS },
  ),
  duration: named('duration|dwell|dwelltime|timestep|dt|δt|(zeit)?dauer|durée|duree|(operating)?hours|stunden', {
    ...SECONDS,
    ...SHARES,
  }),
  time: named('t|time|timestamp|datetime|elapsed|elapsedtime|zeit|zeitstempel|uhrzeit|temps|tiempo|seconds', {
    ...SECONDS,
    ...units([1e-6, 'µs'], [1e-9, 'ns'], [1, 'UTC hh:mm:ss.000 hh:mm:ss.fff']),
    '%': 0.01,
    percent: 0.01,
  }),
  dcLinkV: named(
    '(inverter)?(dclink|dcbus)(voltage)?|(dc|bus)voltage|vdc|udc|vbus|zwischenkreisspannung',
    units([1, 'V'], [1e3, 'kV'], [1, 'volt volts Vdc']),
  ),
  switchingHz: named(
    '(inverter)?(switching|carrier|pwm)(frequency|freq)|(inverter)?switching|fsw|fpwm|(schalt|takt)frequenz',
    units([1, 'Hz'], [1e3, 'kHz']),
  ),
  modulation: named('(inverter)?modulation', {}),
  resistanceOhm: named('(inverter)?resistance', units([1, 'ohm Ω ohms'], [1e-3, 'mohm mΩ'])),
  extraInductanceH: named('(inverter)?extrainductance', units([1, 'H'], [1e-3, 'mH'], [1e-6, 'µH'])),
  dcCurrentA: named('rectifierdccurrent', units([1, 'A'], [1e3, 'kA'])),
} satisfies Record<string, Quantity>;

export type Name = keyof typeof QUANTITIES;

const ACTUAL = '(actual|act|measured|meas|feedback|fb|ist)';
const measured = ({ names, units: known }: Quantity): Quantity => {
  const name = names.source.slice(1, -1);
  return named(`${ACTUAL}${name}|${name}${ACTUAL}`, known);
};

/** A bench tells a measured value from its set point, as in `n_act`. These serve if no column has the plain name. */
export const MEASURED = { speedRpm: measured(QUANTITIES.speedRpm), torqueNm: measured(QUANTITIES.torqueNm) };

/** Power at the shaft. It is looked for only where it is needed, since many files have it beside their torque. */
export const POWER = named(
  `(${OF}|output|load)(power|leistung)(mech|mechanical|shaft|out)?|mechanischeleistung|wellenleistung|` +
    'p|pm|pmech|pshaft|pout|p2|puissance|potencia',
  units(
    [1, 'W'],
    [1e3, 'kW'],
    [1e6, 'MW'],
    [550 * NEWTON_METRES_PER_POUND_FOOT, 'hp bhp'],
    [75 * 9.80665, 'PS CV'],
    [1, 'watt watts'],
    [1e3, 'kilowatt kilowatts'],
  ),
);

/** All that tells a header from the titles above it. */
export const HEADINGS: readonly Quantity[] = [...Object.values(QUANTITIES), ...Object.values(MEASURED), POWER];

/** What an unknown heading may have meant: the words that it may be a mistyping of, and those that it may hold. */
export const LOOKALIKES: Partial<Record<Name, { words: string[]; holds?: RegExp }>> = {
  speedRpm: { words: ['speedRpm', 'speed', 'drehzahl'], holds: /speed|drehzahl/ },
  current: {
    words: ['currentPeakA', 'currentRmsA', 'currentPeak', 'currentRms', 'current'],
    holds: /^(current|i)(peak|rms)/,
  },
  torqueNm: { words: ['torqueNm', 'torque', 'drehmoment'] },
  currentAngleDeg: {
    words: ['currentAngleDeg', 'currentAngle', 'angle'],
    holds: /(current|phase|control|load|torque).*ang|^angle|advance|^gamma|^beta|^β|stromwinkel/,
  },
  weight: { words: ['weight', 'share'], holds: /^(?!vehicle).*weight|share|anteil/ },
  duration: { words: ['duration'], holds: /duration|dauer|hours/ },
  time: { words: ['timeS'], holds: /^time|^zeit/ },
  dcLinkV: { words: ['dcLinkV'], holds: /dclink(?!curr)|^[uv]dc/ },
  switchingHz: { words: ['switchingHz'], holds: /switchingf|^fsw/ },
  modulation: { words: ['modulation'] },
};
