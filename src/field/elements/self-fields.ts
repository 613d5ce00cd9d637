/** The field of the rotor's own currents in the saturated steel, averaged over a few of its positions. */
import { halfArcOf } from '../../machine/magnet-body.js';
import { atAngle } from '../../machine/outline.js';
import type { Symmetry } from '../../machine/symmetry.js';
import { TWO_PI } from '../../math/constants.js';
import { gcd, modulo, range } from '../../math/numbers.js';
import type { BasisSize, MagnetBasis } from './magnet-basis.js';
import { anglesOverPole, fourierCoefficient } from './rotor-patterns.js';
import { type Sampler, samplerAt } from './sampling.js';
import type { SectorMesh } from './sector-mesh.js';
import type { Snapshot } from './snapshots.js';

/** One pole at one snapshot. */
export interface PolePosition {
  readonly step: number;
  readonly pole: number;
}

/** A few that lie evenly over a pole's period, and over a slot pitch too. */
export function evenPositions({ polePairs, ripple, windows }: Symmetry, slots: number, steps: number): PolePosition[] {
  const count = [3, 4, 5, 7, 11].find((each) => gcd(each, slots / ripple) === 1) as number;
  const inPeriod = windows / ripple;
  return range(count).map((i) => {
    const time = Math.round((i * steps * inPeriod) / count);
    const window = Math.floor(time / steps) % inPeriod;
    const pole = range(inPeriod).find((each) => ((each * windows) / (2 * polePairs)) % inPeriod === window) as number;
    return { step: time % steps, pole };
  });
}

export interface MagnetGreen {
  readonly size: BasisSize;
  /** For each pole from the loaded one on, a matrix: a row of the coefficients of A for the load of each coefficient. */
  readonly byPole: readonly Float64Array[];
}

const MOST_ACROSS = 48;

/**
 * Enough for the first slot harmonic. The count across does not change with the thickness.
 * Shorter waves hardly leave the magnets, so they need no finite elements.
 */
function greenSize({ input }: SectorMesh, { bodies, size }: MagnetBasis): BasisSize {
  const { stator, pole, fineness } = input;
  if (pole.buried) return { across: 10, through: 2 };
  const phase = (stator.slots + pole.polePairs) * halfArcOf(bodies[0], pole.magnetFace);
  return {
    across: Math.min(size.across, Math.ceil(Math.sqrt(fineness) * Math.max(14, 1.3 * phase + 6)), MOST_ACROSS),
    through: 2,
  };
}

export class GreenSums {
  readonly result: MagnetGreen;
  private readonly sampler: Sampler;
  private readonly length: number;

  constructor(
    private readonly mesh: SectorMesh,
    private readonly basis: MagnetBasis,
    private readonly positions: readonly PolePosition[],
  ) {
    const size = greenSize(mesh, basis);
    this.sampler = samplerAt(mesh.rotor, basis.points);
    this.length = size.across * size.through * basis.bodies.length;
    this.result = { size, byPole: range(mesh.rotor.copies.length / 2).map(() => new Float64Array(this.length ** 2)) };
  }

  add(snapshot: Snapshot): void {
    for (const { step, pole } of this.positions) if (step === snapshot.step) this.load(snapshot, pole);
  }

  /** One solution answers two loads. */
  private load({ respond }: Snapshot, pole: number): void {
    const { basis, sampler, length, mesh } = this;
    const { size, byPole } = this.result;
    const points = basis.points.length;
    for (let first = 0; first < length; first += 2) {
      const [one, other] = [first, first + 1].map((index) => basis.weights(index, size));
      const currents = one.flatMap((weight, point) => [weight, other[point]]);
      const values = sampler.read(
        respond(sampler.load(currents, new Float64Array(2 * mesh.unknownCount), pole * points)),
      );
      byPole.forEach((matrix, distance) => {
        const share = (pole + distance < byPole.length ? 1 : mesh.input.symmetry.sign) / this.positions.length;
        const coefficients = basis.coefficients(
          values.subarray(2 * points * ((pole + distance) % byPole.length)),
          size,
        );
        for (let i = 0; i < length; i++) {
          matrix[first * length + i] += share * coefficients[2 * i];
          matrix[(first + 1) * length + i] += share * coefficients[2 * i + 1];
        }
      });
    }
  }
}

/** A in mid-gap under a unit current sheet there, for some orders. That circle is an edge of the mesh, so it is exact. */
export interface GapImpedances {
  readonly radius: number;
  readonly orders: readonly number[];
  readonly values: Float64Array;
}

/** The low orders see the yokes and single teeth, so each is solved. Later ones lie this far apart, and end here. */
const ORDER_GROWTH = 0.25;
const MOST_ORDERS = 14;

function gapOrders({ polePairs, sectors }: Symmetry, highest: number): number[] {
  const orders = [modulo(polePairs - 1, sectors) + 1];
  for (;;) {
    const last = orders[orders.length - 1];
    const next = last + sectors * Math.max(1, Math.round((ORDER_GROWTH * last) / sectors));
    if (next > highest || orders.length === MOST_ORDERS) return orders;
    orders.push(next);
  }
}

export class GapSums {
  readonly result: GapImpedances;
  private readonly sampler: Sampler;
  private readonly first: number;

  /** A sheet covers all poles, so two `steps` are enough. */
  constructor(
    private readonly mesh: SectorMesh,
    highestOrder: number,
    private readonly steps: readonly number[],
  ) {
    const { symmetry } = mesh.input;
    const angles = anglesOverPole(symmetry.polePairs, highestOrder);
    const radius = mesh.rotor.bandRadius;
    // A wave needs four edges of the mesh to a length.
    const resolved = Math.min(highestOrder / 2, mesh.rotor.cell.bandEdges.length * symmetry.polePairs);
    const orders = gapOrders(symmetry, resolved);
    this.sampler = samplerAt(
      mesh.rotor,
      angles.map((angle) => atAngle(radius, angle)),
    );
    this.first = angles[0];
    this.result = { radius, orders, values: new Float64Array(orders.length) };
  }

  add({ step, respond }: Snapshot): void {
    if (!this.steps.includes(step)) return;
    const { sampler, mesh, first } = this;
    const spacing = TWO_PI / (mesh.input.symmetry.sectors * sampler.length);
    this.result.orders.forEach((order, i) => {
      const phases = range(sampler.length).map((point) => order * (first + point * spacing));
      const currents = phases.flatMap((phase) => [spacing * Math.cos(phase), -spacing * Math.sin(phase)]);
      const values = sampler.read(respond(sampler.load(currents, new Float64Array(2 * mesh.unknownCount))));
      this.result.values[i] += fourierCoefficient(values, order, first, spacing).re / this.steps.length;
    });
  }
}
