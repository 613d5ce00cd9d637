/** How the waves of a finite-element field couple to the pieces' modes. */
import type { FieldPart, ModeCoupling, Modes } from '../source.js';
import type { KnownPatterns } from './known-patterns.js';
import type { Projector } from './magnet-modes.js';
import type { PatternWaves } from './pattern-waves.js';

export interface Magnets {
  readonly projector: Projector;
  readonly inductance: ModeCoupling['inductance'];
}

export class ElementCoupling implements ModeCoupling {
  readonly modes: Modes;
  readonly inductance: ModeCoupling['inductance'];

  /** `remanence` is the change from the one that was solved. */
  constructor(
    private readonly magnets: Magnets,
    private readonly waves: PatternWaves,
    private readonly remanence: number,
    private readonly known: KnownPatterns,
  ) {
    this.modes = magnets.projector.modes;
    this.inductance = magnets.inductance;
  }

  private plainPattern(order: number, side: number, part: FieldPart): Float64Array {
    const { projector } = this.magnets;
    const field = projector.field();
    field.set(this.waves.input.plain.bySide(Math.abs(order))[side]);
    for (let at = 1; order < 0 && at < field.length; at += 2) field[at] = -field[at];
    return projector.project(order, part);
  }

  private facePattern(order: number, shape: number, part: FieldPart): Float64Array {
    if (shape === 0) return this.plainPattern(order, 0, part);
    const { projector } = this.magnets;
    this.waves.writeShape(shape, order, this.remanence, projector.field());
    return projector.project(order, part);
  }

  private project(order: number, shape: number, part: FieldPart): Float64Array {
    const ofFace = this.facePattern(order, shape, part);
    if (!this.waves.input.ring.input.hubConducts) return ofFace;
    const both = new Float64Array(2 * ofFace.length);
    both.set(ofFace);
    both.set(this.plainPattern(order, 1, part), both.length / 2);
    return both;
  }

  pattern(order: number, shape: number, part: FieldPart): Float64Array {
    const project = (): Float64Array => this.project(order, shape, part);
    if (part !== 'whole') return project();
    return this.known.find(order, shape, this.waves.followsRemanence(shape) ? this.remanence : 0, project);
  }
}
