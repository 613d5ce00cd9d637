/** Writes a Gmsh geometry in polar coordinates. Points and curves that coincide are made once. */
import { TWO_PI } from '../math/constants.js';
import { modulo } from '../math/numbers.js';

const CENTRE = 1;
export const WIDEST_ARC = Math.PI / 2;

export const reversed = (curves: readonly number[]): number[] => curves.map((curve) => -curve).reverse();

export class Sketch {
  private readonly lines = [`Point(${CENTRE}) = {0, 0, 0};`];
  private readonly points = new Map<string, number>();
  private readonly curves = new Map<string, number>();
  private readonly groups = new Map<string, number[]>();
  private lastTag = CENTRE;

  /** `size` is the length of the elements near it. */
  point(radius: number, angle: number, size = radius): number {
    const key = `${Math.round(radius * 1e9)} ${modulo(Math.round((angle / TWO_PI) * 2 ** 30 + 0.1), 2 ** 30)}`;
    const known = this.points.get(key);
    if (known) return known;
    this.points.set(key, ++this.lastTag);
    this.lines.push(`Point(${this.lastTag}) = {${radius * Math.cos(angle)}, ${radius * Math.sin(angle)}, 0, ${size}};`);
    return this.lastTag;
  }

  /** With `elements`, it has that many, each `growth` times as long as the one before. */
  line(from: number, to: number, elements?: number, growth = 1): number {
    return this.curve('Line', [from, to], elements, growth);
  }

  /** Less than half a turn about the axis. */
  arc(from: number, to: number, elements?: number, growth = 1): number {
    return this.curve('Circle', [from, CENTRE, to], elements, growth);
  }

  /** Fills the first loop of curves with triangles. The other loops are holes. */
  face(region: number, loops: readonly (readonly number[])[]): number {
    const tags = loops.map((loop) => {
      this.lines.push(`Curve Loop(${++this.lastTag}) = {${loop.join(', ')}};`);
      return this.lastTag;
    });
    this.lines.push(`Plane Surface(${tags[0]}) = {${tags.join(', ')}};`);
    this.name('Surface', region, tags[0]);
    return tags[0];
  }

  /** Fills four curves with a grid of quadrangles. */
  grid(region: number, loop: readonly number[]): void {
    const tag = this.face(region, [loop]);
    this.lines.push(`Transfinite Surface{${tag}};`, `Recombine Surface{${tag}};`);
  }

  name(kind: 'Point' | 'Curve' | 'Surface', region: number, ...tags: number[]): void {
    const key = `Physical ${kind}(${region})`;
    this.groups.set(key, [...(this.groups.get(key) ?? []), ...tags.map(Math.abs)]);
  }

  text(): string {
    return [...this.lines, ...[...this.groups].map(([key, tags]) => `${key} = {${tags.join(', ')}};`), ''].join('\n');
  }

  private curve(kind: string, points: readonly number[], elements: number | undefined, growth: number): number {
    const known = this.curves.get(points.join()) ?? -(this.curves.get(points.toReversed().join()) ?? 0);
    if (known) return known;
    const tag = ++this.lastTag;
    this.curves.set(points.join(), tag);
    this.lines.push(`${kind}(${tag}) = {${points.join(', ')}};`);
    if (elements) this.lines.push(`Transfinite Curve{${tag}} = ${elements + 1} Using Progression ${growth};`);
    return tag;
  }
}
