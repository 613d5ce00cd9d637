/** Linear readings of a solved field. Read backwards, each is also a load. */
import { magnetisationAt } from '../../machine/magnet-body.js';
import { angleOf, atAngle, type Point, radiusOf } from '../../machine/outline.js';
import { poleMagnets } from '../../machine/pole-outline.js';
import { sum } from '../../math/numbers.js';
import { type CellMesh, locate, QUADRATURE, shapeGradients, shapeValues } from './cell-mesh.js';
import type { Part, SectorMesh } from './sector-mesh.js';

/** Weights on the nodes of one half of a slot pitch or pole. */
export interface Stencil {
  readonly hand: 1 | -1;
  /** A spoke's far half lies in the next pole. */
  readonly isInNext?: boolean;
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

/** A at a point, in the frame of its own slot or pole. With a direction, the flux density along that instead. */
export function stencilAt(cell: CellMesh, [x, y]: Point, direction?: Point): Stencil {
  if (angleOf([x, y]) > cell.angle + 1e-9) {
    const turned = (point: Point): Point => atAngle(radiusOf(point), angleOf(point) - 2 * cell.angle);
    return { ...stencilAt(cell, turned([x, y]), direction && turned(direction)), isInNext: true };
  }
  const hand = y < 0 ? -1 : 1;
  const { triangle, shares } = locate(cell, [x, hand * y]);
  const weights = direction
    ? shapeGradients(triangle, shares).map(([ofX, ofY]) => direction[0] * hand * ofY - direction[1] * ofX)
    : shapeValues(shares);
  return { hand, nodes: triangle.nodes, weights };
}

/** The same readings in every slot or pole of a part, one after another. A reading is a sum of stencils. */
export class Sampler {
  readonly length: number;
  private readonly starts: Int32Array;
  private readonly unknowns: Int32Array;
  private readonly weights: Float64Array;

  constructor(
    { copies, sign }: Part,
    readonly readings: readonly (readonly Stencil[])[],
  ) {
    const [starts, unknowns, weights]: number[][] = [[0], [], []];
    for (let first = 0; first < copies.length; first += 2) {
      for (const stencils of readings) {
        for (const { hand, isInNext, nodes, weights: own } of stencils) {
          const place = first + Number(hand > 0) + (isInNext ? 2 : 0);
          const copy = copies[place % copies.length];
          nodes.forEach((node, i) => {
            if (copy.unknowns[node] < 0) return;
            unknowns.push(copy.unknowns[node]);
            weights.push(own[i] * copy.signs[node] * (place < copies.length ? 1 : sign));
          });
        }
        starts.push(unknowns.length);
      }
    }
    this.length = starts.length - 1;
    [this.starts, this.unknowns, this.weights] = [
      Int32Array.from(starts),
      Int32Array.from(unknowns),
      Float64Array.from(weights),
    ];
  }

  /** Both the field and the readings hold two numbers side by side: two fields, or one complex field. */
  read(fields: Float64Array): Float64Array {
    const { starts, unknowns, weights } = this;
    const values = new Float64Array(2 * this.length);
    for (let i = 0; i < this.length; i++) {
      let first = 0;
      let second = 0;
      for (let at = starts[i]; at < starts[i + 1]; at++) {
        first += weights[at] * fields[2 * unknowns[at]];
        second += weights[at] * fields[2 * unknowns[at] + 1];
      }
      values[2 * i] = first;
      values[2 * i + 1] = second;
    }
    return values;
  }

  /** Adds to two loads a current for each reading from `first` on. */
  load(currents: ArrayLike<number>, loads: Float64Array, first = 0): Float64Array {
    const { starts, unknowns, weights } = this;
    for (let i = 0; 2 * i < currents.length; i++) {
      for (let at = starts[first + i]; at < starts[first + i + 1]; at++) {
        loads[2 * unknowns[at]] += weights[at] * currents[2 * i];
        loads[2 * unknowns[at] + 1] += weights[at] * currents[2 * i + 1];
      }
    }
    return loads;
  }
}

export function samplerAt(part: Part, points: readonly Point[]): Sampler {
  return new Sampler(
    part,
    points.map((point) => [stencilAt(part.cell, point)]),
  );
}

const HANDS = [-1, 1] as const;

/** The mean of A over each slot's conductors. */
export function slotSampler({ stator }: SectorMesh): Sampler {
  const coil = stator.cell.triangles.filter(({ region }) => region.material === 'coil');
  const whole = 2 * sum(coil.map(({ area }) => area));
  // Only the middles of a quadratic triangle's edges weigh in its mean.
  const stencils = HANDS.flatMap((hand) =>
    coil.map(({ nodes, area }) => ({
      hand,
      nodes: nodes.slice(3),
      weights: new Array<number>(3).fill(area / (3 * whole)),
    })),
  );
  return new Sampler(stator, [stencils]);
}

/** The integral over each pole's magnets of B along a north pole's remanence. As a load, it is that remanence. */
export function remanenceSampler({ rotor, input }: SectorMesh): Sampler {
  const bodies = poleMagnets(input.pole);
  const stencils = rotor.cell.triangles.flatMap((triangle) => {
    const { nodes, region, area } = triangle;
    if (region.magnet === undefined) return [];
    return QUADRATURE.flatMap((shares) => {
      const at = [0, 1].map((axis) => sum(shares.map((share, i) => share * rotor.cell.points[nodes[i]][axis])));
      const [x, y] = magnetisationAt(bodies[region.magnet as number], [at[0], at[1]]);
      const weights = shapeGradients(triangle, shares).map(([ofX, ofY]) => (area / 3) * (x * ofY - y * ofX));
      return HANDS.map((hand) => ({ hand, nodes, weights: weights.map((weight) => hand * weight) }));
    });
  });
  return new Sampler(rotor, [stencils]);
}
