/** An inverter imposes voltage, so its ripple is each voltage harmonic over the machine's own impedance. */
import { InputError, rounded } from '../errors.js';
import type { Line } from '../field/source.js';
import { sameAngle, type Winding } from '../machine/winding.js';
import { abs, add, arg, type Complex, complex, conj, div, mul, ONE, polar, scale, sub } from '../math/complex.js';
import { TWO_PI } from '../math/constants.js';
import { stage } from '../math/stage.js';
import { connectionRatio, connectionTurn } from './connection.js';
import { orderOf } from './harmonics.js';
import { highestModulation, legsOf, type Modulation, PwmSpectrum } from './pwm-spectrum.js';
import type { Inverter, Lines, Terminals } from './types.js';

/** The current controller removes sidebands that fall below this multiple of the fundamental. */
const CONTROLLED_ORDER = 1.5;
/** Each is a node of the spectrum's table, and so costs one. */
const TYPICAL_INDICES = [(9 / 16) ** 2, (27 / 32) ** 2, 1];

/** What sets an inverter's frequencies. */
export type Switching = Pick<Inverter, 'switchingHz' | 'modulation'>;

const spectra = new WeakMap<Winding, Partial<Record<Modulation, PwmSpectrum>>>();

function spectrumOf({ modulation = 'space-vector' }: Switching, winding: Winding): PwmSpectrum {
  const known = spectra.get(winding) ?? {};
  spectra.set(winding, known);
  return (known[modulation] ??= new PwmSpectrum(modulation, winding));
}

interface InverterLine extends Line {
  readonly sideband: number;
}

export function inverterLines(inverter: Switching, electricalHz: number, winding: Winding): InverterLine[] {
  if (winding.phases === 6 && !sameAngle(6 * winding.phaseLags[3], Math.PI)) {
    throw new InputError(
      'inverter drives six phases only as two sets 30° apart. Describe sets that are in step as three phases.',
    );
  }
  const spectrum = spectrumOf(inverter, winding);
  const typical = TYPICAL_INDICES.map((index) => spectrum.amplitudes(index));
  const carrierOrder = orderOf(inverter.switchingHz, electricalHz);
  return spectrum.sidebands
    .map(({ multiple, side, sequence, group, projection }, sideband) => {
      const order = multiple * carrierOrder + side;
      const voltage = abs(projection) * Math.max(...typical.map((amplitudes) => Math.abs(amplitudes[sideband])));
      const angularFrequency = TWO_PI * (multiple * inverter.switchingHz + side * electricalHz);
      return { order, angularFrequency, sequence, carrier: group, roughPeak: voltage / order, sideband };
    })
    .filter((line) => line.order > CONTROLLED_ORDER);
}

/** In the rotor's frame, a line of positive sequence and the negative one two orders below it have one frequency. */
const mirroredPairs = stage(
  (lines: readonly Line[]) =>
    lines.flatMap(({ order, sequence, carrier }, forward) => {
      if (sequence !== 1 || carrier === 0) return [];
      const isPartner = (other: Line): boolean =>
        other.sequence === -1 && other.carrier === carrier && Math.abs(other.order + 2 - order) < 1e-3;
      const backward = lines.findIndex(isPartner);
      return backward < 0 ? [] : [{ forward, backward }];
    }),
  { budget: 256 },
);

/** Where the d and q axes differ, each line of such a pair induces a voltage in the other. */
function coupleAxes(currents: Complex[], inverter: Inverter, { lines, firstLine }: Lines, terminals: Terminals): void {
  const { resistanceOhm = 0, extraInductanceH = 0 } = inverter;
  const shareOf = (line: number, saliency: Complex): Complex => {
    const inductance = terminals.inductance(line);
    const inSeries = complex(extraInductanceH, -resistanceOhm / lines[line].angularFrequency);
    return div(scale(saliency, inductance.re), add(inductance, inSeries));
  };
  for (const { forward, backward } of mirroredPairs(lines)) {
    const [ofForward, ofBackward] = [shareOf(forward, terminals.saliency), shareOf(backward, conj(terminals.saliency))];
    const alone = currents[backward - firstLine];
    const current = div(
      sub(currents[forward - firstLine], mul(ofForward, alone)),
      sub(ONE, mul(ofForward, ofBackward)),
    );
    currents[forward - firstLine] = current;
    currents[backward - firstLine] = sub(alone, mul(ofBackward, current));
  }
}

/** The ripple currents of the lines from `firstLine` on, while the inverter gives this fundamental voltage. */
export function inverterRipple(
  inverter: Inverter,
  voltage: Complex,
  { lines, firstLine, winding }: Lines,
  terminals: Terminals,
): Complex[] {
  const { resistanceOhm = 0, extraInductanceH = 0, modulation = 'space-vector' } = inverter;
  const dcLinkV = inverter.dcLinkV * connectionRatio(winding);
  const spectrum = spectrumOf(inverter, winding);
  const index = Math.min((2 * abs(voltage)) / dcLinkV, highestModulation(modulation, legsOf(winding)));
  const amplitudes = spectrum.amplitudes(index);
  const turns = [ONE, polar(1, arg(voltage))];
  const currents: Complex[] = [];
  for (let line = firstLine; line < lines.length; line++) {
    const { angularFrequency, sequence, sideband } = lines[line] as InverterLine;
    const { side, projection } = spectrum.sidebands[sideband];
    const inductance = terminals.inductance(line);
    const resistance = resistanceOhm - angularFrequency * inductance.im;
    const reactance = angularFrequency * (inductance.re + extraInductanceH);
    const size = (dcLinkV * amplitudes[sideband]) / (2 * (resistance * resistance + reactance * reactance));
    const re = size * (projection.re * resistance + projection.im * reactance);
    const im = size * (projection.im * resistance - projection.re * reactance);
    while (turns.length <= Math.abs(side)) turns.push(mul(turns[turns.length - 1], turns[1]));
    const cos = turns[Math.abs(side)].re;
    const sin = Math.sign(side) * turns[Math.abs(side)].im;
    const current = complex(re * cos - im * sin, re * sin + im * cos);
    currents.push(winding.connection ? mul(current, connectionTurn(winding, side, sequence)) : current);
  }
  if (abs(terminals.saliency) > 0) coupleAxes(currents, inverter, { lines, firstLine, winding }, terminals);
  return currents;
}

/** The point asks for more voltage or current than its inverter has. */
export class BeyondInverter extends InputError {}

/** The lowest DC link that gives this fundamental voltage in a phase. */
export function leastDcLinkV(
  { modulation = 'space-vector' }: Inverter,
  voltagePeakV: number,
  winding: Winding,
): number {
  return (2 * voltagePeakV) / (connectionRatio(winding) * highestModulation(modulation, legsOf(winding)));
}

/** A phase's fundamental current, over the most that the inverter allows. */
export function currentShare({ maxCurrentPeakA = Infinity }: Inverter, currentPeakA: number): number {
  return currentPeakA / maxCurrentPeakA;
}

export function checkCurrent(inverter: Inverter, currentPeakA: number): void {
  if (currentShare(inverter, currentPeakA) <= 1 + 1e-12) return;
  throw new BeyondInverter(
    `inverter.maxCurrentPeakA is ${inverter.maxCurrentPeakA}, but the point draws ${rounded(currentPeakA)} A peak. ` +
      'Raise it, or lower the load.',
  );
}

/** The modulation index for a fundamental voltage. Overmodulation is refused, with the DC link that would do. */
export function modulationIndexFor(inverter: Inverter, voltagePeakV: number, winding: Winding): number {
  const { dcLinkV, modulation = 'space-vector' } = inverter;
  const neededV = leastDcLinkV(inverter, voltagePeakV, winding);
  if (neededV <= dcLinkV) return (2 * voltagePeakV) / (connectionRatio(winding) * dcLinkV);
  throw new BeyondInverter(
    `inverter.dcLinkV is ${dcLinkV}, but ${rounded(voltagePeakV)} V peak in a phase needs a DC link of at least ` +
      `${Math.ceil(10 * neededV) / 10} V with ${modulation} modulation. Raise it, or weaken the field with currentAngleDeg.`,
  );
}
