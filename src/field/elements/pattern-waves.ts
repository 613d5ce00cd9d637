/** The amplitudes and shapes of a plan's waves, in one field. */
import { add, type Complex, complex, conj, div, mul, ONE, scale, ZERO } from '../../math/complex.js';
import { logThickness } from '../../math/log-radius.js';
import type { Inputs } from '../../math/wasm.js';
import type { IdleSlots } from '../waves/idle-slots.js';
import type { Ring } from '../waves/ring.js';
import { feedArrays, type LineFeed, type MainFeed } from './feed-arrays.js';
import { entry } from './linearised.js';
import type { MagnetBasis } from './magnet-basis.js';
import type { Feed, PatternPlan } from './pattern-plan.js';
import { MAIN, patternsOf, type Shape } from './pattern-uses.js';
import type { PlainWaves } from './plain-waves.js';
import type { Pattern } from './rotor-patterns.js';
import { slotCouplings } from './slot-scattering.js';
import type { SolvedField } from './solved-field.js';

export interface PatternWavesInput {
  readonly plan: PatternPlan;
  readonly field: SolvedField;
  readonly ring: Ring;
  readonly plain: PlainWaves;
  readonly slots: IdleSlots;
  readonly layersConduct: boolean;
}

/** What is left of a pattern once its plain waves are taken out, and A on the magnets' face in its carrier. */
interface Remainder {
  readonly magnets: Float64Array;
  readonly onFace: Complex;
}

/** Adds `factor` times a field or, for a negative order, times its conjugate. */
function addField(into: Float64Array, { re, im }: Complex, field: Float64Array, order: number): void {
  const sign = Math.sign(order);
  for (let at = 0; at < into.length; at += 2) {
    into[at] += re * field[at] - sign * im * field[at + 1];
    into[at + 1] += im * field[at] + sign * re * field[at + 1];
  }
}

/** The factor on a field that brings it nearest to another or, with `sign` −1, to the other's conjugate. */
function projection(field: Float64Array, other: Float64Array, sign: number, { size, bodies }: MagnetBasis): Complex {
  let [re, im, norm] = [0, 0, 0];
  for (let n = 0, at = 0; n < size.through; n++) {
    for (let place = 0; place < bodies.length * size.across; place++, at += 2) {
      const i = place % size.across;
      const weight = n + i === 0 ? 0 : 1 / ((2 * n + 1) * (2 * i + 1));
      re += weight * (field[at] * other[at] + sign * field[at + 1] * other[at + 1]);
      im += weight * (sign * field[at] * other[at + 1] - field[at + 1] * other[at]);
      norm += weight * (field[at] ** 2 + field[at + 1] ** 2);
    }
  }
  return complex(re / norm, im / norm);
}

export class PatternWaves {
  /** For each wave, A on the rotor's surface per unit of its amplitude while nothing conducts. */
  readonly idleImpedances: Float64Array;
  /** The waves' feeds, as kernel/amplitudes.ts names them. */
  readonly arrays: Inputs;
  private readonly remainders: (Remainder[] | undefined)[] = [];

  constructor(readonly input: PatternWavesInput) {
    const { plan, ring } = input;
    const known: (number | undefined)[] = [];
    const idle = (size: number): number => (known[size] ??= 1 / (ring.admittances(size).gap + ring.inwards(size)));
    const { spectrum, feeds, blocks } = plan;
    this.idleImpedances = new Float64Array(spectrum.waves.map(({ order }) => idle(Math.abs(order))));
    this.arrays = feedArrays({
      spectrum,
      lineFeeds: feeds.filter(({ line }) => line !== MAIN).map((feed) => this.lineFeed(feed)),
      mainFeeds: feeds.filter(({ line }) => line === MAIN).map((feed) => this.mainFeed(feed)),
      blocks,
      couplings: blocks.map((block) => slotCouplings(input.slots, block, this.idleImpedances)),
    });
  }

  private lineFeed({ wave, line, reversed, conjugate, shape, place }: Feed): LineFeed {
    const { order, surface } = patternsOf(this.input.field, shape.set)[shape.pattern];
    const amplitude = scale(entry(surface, place), 1 / this.idleImpedances[wave]);
    return {
      wave,
      line,
      reversed,
      amplitude: conjugate ? conj(amplitude) : amplitude,
      order: conjugate ? -order : order,
    };
  }

  private mainFeed({ wave, shape, place }: Feed): MainFeed {
    const { field, plan, layersConduct } = this.input;
    const { order } = field.main[shape.pattern];
    const cycles = plan.spectrum.polePairs - order;
    const ofDrive = (wanted: number): Pattern | undefined =>
      field.perDrive[0].find((pattern) => pattern.order === wanted);
    const [forward, backward] = [ofDrive(order), ofDrive(order + 2 * cycles)];
    const amplitudeOf = (pattern: Pattern | undefined, at: number): Complex =>
      pattern ? scale(entry(pattern.surface, at), 1 / this.idleImpedances[wave]) : ZERO;
    const feed = {
      wave,
      cycles,
      amplitude: amplitudeOf(field.main[shape.pattern], place),
      perTesla: amplitudeOf(field.perTesla[shape.pattern], place),
    };
    if (layersConduct) {
      return {
        ...feed,
        perDrive: amplitudeOf(forward, place),
        perMirroredDrive: conj(amplitudeOf(backward, shape.orders.length - 1 - place)),
      };
    }
    // The wave stands for its whole pattern, so the drive changes it by as much as the two patterns have in common.
    const { magnets } = field.main[shape.pattern];
    const common = (other: Pattern | undefined, sign: number): Complex =>
      other ? mul(feed.amplitude, projection(magnets, other.magnets, sign, this.input.plain.basis)) : ZERO;
    return { ...feed, perDrive: common(forward, 1), perMirroredDrive: common(backward, -1) };
  }

  /** A on the magnets' face and back per unit of A on the rotor's surface, while nothing conducts. */
  private reaches(size: number): number[] {
    const { ring } = this.input;
    const { face, mutual, back } = ring.admittances(size);
    const ofBack = ring.input.hubConducts ? -mutual / back : 0;
    const phase = size * logThickness(ring.input.magnetFace, ring.input.surface);
    const ofFace = 1 / (Math.cosh(phase) + ((face + mutual * ofBack) / size) * Math.sinh(phase));
    return [ofFace, ofFace * ofBack];
  }

  private remainderOf({ orders, carrier, takenOut }: Shape, pattern: Pattern): Remainder {
    const { plain } = this.input;
    const { size, bodies } = plain.basis;
    const magnets = pattern.magnets.slice(0, 2 * size.through * bodies.length * size.across);
    for (const place of [carrier, ...takenOut]) {
      const order = orders[place];
      const reaches = this.reaches(Math.abs(order));
      // The carrier's field through the face stays in.
      for (let side = Number(place === carrier); side < 1 + Number(this.input.ring.input.hubConducts); side++)
        addField(
          magnets,
          scale(entry(pattern.surface, place), -reaches[side]),
          plain.bySide(Math.abs(order))[side],
          order,
        );
    }
    return { magnets, onFace: scale(entry(pattern.surface, carrier), this.reaches(Math.abs(orders[carrier]))[0]) };
  }

  /** Only the shapes of the fundamental's own field do. Shape 0 is a plain wave. */
  followsRemanence(number: number): boolean {
    return number > 0 && this.input.plan.shapes[number - 1].set === MAIN;
  }

  /** Writes a shape's field under a wave with A = 1 on the magnets' face. `remanence` is the change from the solved one. */
  writeShape(number: number, order: number, remanence: number, into: Float64Array): void {
    const { plan, field } = this.input;
    const shape = plan.shapes[number - 1];
    const patterns = (): Pattern[] => [
      patternsOf(field, shape.set)[shape.pattern],
      ...(shape.set === MAIN ? [field.perTesla[shape.pattern]] : []),
    ];
    const [own, perTesla] = (this.remainders[number] ??= patterns().map((pattern) => this.remainderOf(shape, pattern)));
    const isMoved = perTesla && remanence !== 0;
    const factor = div(ONE, isMoved ? add(own.onFace, scale(perTesla.onFace, remanence)) : own.onFace);
    const sign = Math.sign(order * shape.orders[shape.carrier]);
    const oriented = sign < 0 ? conj(factor) : factor;
    into.fill(0);
    addField(into, oriented, own.magnets, sign);
    if (isMoved) addField(into, scale(oriented, remanence), perTesla.magnets, sign);
  }
}
