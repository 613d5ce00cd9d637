/** An inverter imposes voltage, so its ripple is each voltage harmonic over the machine's own impedance. */
import { InputError, rounded } from '../errors.js';
import type { Line } from '../field/source.js';
import { sameAngle, type Winding } from '../machine/winding.js';
import { abs, arg, type Complex, complex, mul, ONE, polar } from '../math/complex.js';
import { TWO_PI } from '../math/constants.js';
import { orderOf } from './harmonics.js';
import { highestModulation, legsOf, type Modulation, PwmSpectrum } from './pwm-spectrum.js';
import type { Inverter, Terminals } from './types.js';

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

/** The ripple currents of the lines from `firstLine` on, while the inverter gives this fundamental voltage. */
export function inverterRipple(
  inverter: Inverter,
  voltage: Complex,
  { lines, firstLine, winding }: { lines: readonly Line[]; firstLine: number; winding: Winding },
  terminals: Terminals,
): Complex[] {
  const { dcLinkV, resistanceOhm = 0, extraInductanceH = 0, modulation = 'space-vector' } = inverter;
  const spectrum = spectrumOf(inverter, winding);
  const index = Math.min((2 * abs(voltage)) / dcLinkV, highestModulation(modulation, legsOf(winding)));
  const amplitudes = spectrum.amplitudes(index);
  const turns = [ONE, polar(1, arg(voltage))];
  const currents: Complex[] = [];
  for (let line = firstLine; line < lines.length; line++) {
    const { angularFrequency, sideband } = lines[line] as InverterLine;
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
    currents.push(complex(re * cos - im * sin, re * sin + im * cos));
  }
  return currents;
}

/** The modulation index for a fundamental voltage. Overmodulation is refused, with the DC link that would do. */
export function modulationIndexFor(inverter: Inverter, voltagePeakV: number, winding: Winding): number {
  const { dcLinkV, modulation = 'space-vector' } = inverter;
  const neededV = (2 * voltagePeakV) / highestModulation(modulation, legsOf(winding));
  if (neededV <= dcLinkV) return (2 * voltagePeakV) / dcLinkV;
  throw new InputError(
    `inverter.dcLinkV is ${dcLinkV}, but ${rounded(voltagePeakV)} V peak in a phase needs a DC link of at least ` +
      `${Math.ceil(10 * neededV) / 10} V with ${modulation} modulation. Raise it, or weaken the field with currentAngleDeg.`,
  );
}
