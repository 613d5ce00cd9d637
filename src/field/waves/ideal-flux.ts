/** The flux density inside arc magnets between ideal iron, as a sum of waves. It is linear in remanence and current. */
import { type ArcBody, magnetisationAt } from '../../machine/magnet-body.js';
import { angleOf, radiusOf } from '../../machine/outline.js';
import { symmetryOf } from '../../machine/symmetry.js';
import { type Complex, complex, mul, polar, scale } from '../../math/complex.js';
import { TWO_PI } from '../../math/constants.js';
import { logThickness } from '../../math/log-radius.js';
import { modulo, sinc } from '../../math/numbers.js';
import { ACROSS, type FluxHistory, readingPoints, stepsPerSlot } from '../flux-history.js';
import { IdleSlots } from './idle-slots.js';
import type { Ring } from './ring.js';
import { magnetWave } from './smooth-magnets.js';
import type { Stator } from './stator.js';

export interface IdealFluxInput {
  readonly body: ArcBody;
  /** Its hub does not conduct. */
  readonly ring: Ring;
  readonly stator: Stator;
  /** The highest order that reaches the magnets from the stator. */
  readonly highestOrder: number;
}

/** The magnets' own series ends once a wave is this many times shorter than their thickness, and is smoothed towards there. */
const SHORTEST_WAVES = 24;
const MOST_TERMS = 4000;

/** The readings, in polar coordinates, with the magnetisation's radial and tangential parts there. */
interface Reading {
  readonly radius: number;
  readonly angle: number;
  readonly radial: number;
  readonly tangential: number;
}

function readingsOf(body: ArcBody): Reading[] {
  return readingPoints(body).map((point) => {
    const [[x, y], angle] = [magnetisationAt(body, point), angleOf(point)];
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return { radius: radiusOf(point), angle, radial: x * cos + y * sin, tangential: y * cos - x * sin };
  });
}

/** The series holds B less the remanence, which is added back afterwards. Summed whole, it would ring at the pole's edges. */
function underSmoothStator({ body, ring, stator }: IdealFluxInput, readings: readonly Reading[]): Float64Array {
  const { polePairs } = ring.input;
  const last = Math.min((SHORTEST_WAVES * TWO_PI) / ring.depth, 2 * polePairs * MOST_TERMS);
  const values = new Float64Array(readings.length).fill(1);
  const turns = readings.map(({ angle }) => polar(1, 2 * polePairs * angle));
  const phases = readings.map(({ angle }) => polar(1, polePairs * angle));
  for (let order = polePairs; order < last; order += 2 * polePairs) {
    const wave = magnetWave(body, ring, stator.slot.bore, order);
    const byLine = [0, ACROSS].map((first) => wave.demagnetising(readings[first].radius));
    const smoothing = sinc(Math.PI * (order / last) ** 2);
    readings.forEach(({ radial, tangential }, i) => {
      const amplitudes = byLine[i < ACROSS ? 0 : 1];
      values[i] += smoothing * (radial * amplitudes[0] * phases[i].re + tangential * amplitudes[1] * phases[i].im);
      phases[i] = mul(phases[i], turns[i]);
    });
  }
  return values;
}

/** Sums waves from the stator at the readings, each under its frequency on the rotor. */
class WaveSums {
  /** By cycles a revolution: a complex value for each reading. */
  private readonly harmonics = new Map<number, Float64Array>();

  constructor(private readonly fieldOf: (order: number) => Float64Array) {}

  add(order: number, cycles: number, { re, im }: Complex): void {
    const field = this.fieldOf(order);
    const sum = this.harmonics.get(cycles) ?? new Float64Array(field.length);
    this.harmonics.set(cycles, sum);
    for (let at = 0; at < field.length; at += 2) {
      sum[at] += re * field[at] - im * field[at + 1];
      sum[at + 1] += re * field[at + 1] + im * field[at];
    }
  }

  /** Adds the real part of `factor` times the sum, at a rotor angle. */
  read(angle: number, factor: Complex, into: Float64Array): void {
    for (const [cycles, sum] of this.harmonics) {
      const { re, im } = mul(factor, polar(1, cycles * angle));
      for (let i = 0; i < into.length; i++) into[i] += re * sum[2 * i] - im * sum[2 * i + 1];
    }
  }
}

/** The complex flux density at each reading, per unit of a sheet of one order on the bore. */
function sheetField(slots: IdleSlots, ring: Ring, readings: readonly Reading[], order: number): Float64Array {
  const { core, magnetFace, surface } = ring.input;
  const size = Math.abs(order);
  const phase = size * logThickness(magnetFace, surface);
  const onFace = slots.transfer(order) / (Math.cosh(phase) + (ring.admittances(size).face / size) * Math.sinh(phase));
  const { poleAngle } = slots;
  const field = new Float64Array(2 * readings.length);
  for (const first of [0, ACROSS]) {
    const { radius } = readings[first];
    const [u, step] = [logThickness(core, radius), 1e-3 / size];
    const slope = (ring.profile(size, u + step) - ring.profile(size, u - step)) / (2 * step);
    const [ofRadial, ofTangential] = [-order * ring.profile(size, u), -Math.sign(magnetFace - core) * slope];
    for (let i = first; i < first + ACROSS; i++) {
      const { angle, radial, tangential } = readings[i];
      const { re, im } = mul(
        complex(tangential * ofTangential, radial * ofRadial),
        polar(onFace / radius, -order * (angle + poleAngle)),
      );
      field[2 * i] = re;
      field[2 * i + 1] = im;
    }
  }
  return field;
}

export function idealFluxHistory(input: IdealFluxInput): FluxHistory {
  const { body, ring, stator, highestOrder } = input;
  const { slot, winding } = stator;
  const { polePairs, ripple } = symmetryOf(winding);
  const readings = readingsOf(body);
  const slots = new IdleSlots(stator, ring, highestOrder);
  const fields = new Map<number, Float64Array>();
  const fieldOf = (order: number): Float64Array => {
    if (!fields.has(order)) fields.set(order, sheetField(slots, ring, readings, order));
    return fields.get(order) as Float64Array;
  };
  const forClass = (orderClass: number, use: (order: number) => void): void => {
    for (
      let order = modulo(orderClass + highestOrder, slot.slots) - highestOrder;
      order <= highestOrder;
      order += slot.slots
    )
      if (order !== 0) use(order);
  };

  const [ofMagnets, ofCurrent] = [new WaveSums(fieldOf), new WaveSums(fieldOf)];
  for (let source = polePairs; source <= highestOrder; source += 2 * polePairs) {
    const incident = polar(magnetWave(body, ring, slot.bore, source).onBore, Math.PI / 2 + source * slots.poleAngle);
    forClass(source, (order) => ofMagnets.add(order, source - order, scale(incident, slots.scattered(order, source))));
  }
  for (const { orderClass, amplitude } of stator.classCurrents(1))
    forClass(orderClass, (order) => ofCurrent.add(order, polePairs - order, scale(amplitude, slots.driven(order))));

  const perSlot = stepsPerSlot(TWO_PI / slot.slots, slot.openingAngle, logThickness(readings[0].radius, slot.bore));
  const steps = Math.ceil((perSlot * slot.slots) / ripple);
  const [values, perTesla, perReal, perImaginary] = [0, 1, 2, 3].map(() => new Float64Array(steps * readings.length));
  const still = underSmoothStator(input, readings);
  for (let step = 0; step < steps; step++) {
    const angle = (TWO_PI * step) / (ripple * steps);
    const now = (list: Float64Array): Float64Array =>
      list.subarray(step * readings.length, (step + 1) * readings.length);
    now(perTesla).set(still);
    ofMagnets.read(angle, complex(1), now(perTesla));
    ofCurrent.read(angle, complex(1), now(perReal));
    ofCurrent.read(angle, complex(0, 1), now(perImaginary));
  }
  return { magnets: 1, values, perTesla, perReal, perImaginary };
}
