/** A spinning ring in plane stress, which may be stiffer round its hoop than radially. SI units; tension is positive. */
import { power } from '../math/numbers.js';

export interface Ring {
  readonly inner: number;
  readonly outer: number;
  readonly hoopModulus: number;
  readonly radialModulus: number;
  readonly poissonRatio: number;
  readonly density: number;
}

/** What is continuous from one ring to the next. */
export interface RadialState {
  readonly displacement: number;
  readonly radialStress: number;
}

export interface RingLoad {
  /** The square of the angular speed. */
  readonly speedSquared: number;
  /** The strain that the ring would have if free, the same both ways. */
  readonly thermalStrain: number;
}

/**
 * The state at a radius, from that at the bore. With x = r/a and k² = E_θ/E_r, equilibrium gives the elastic
 * displacement u = A·x^k + B·x^−k + C·(x³ − x^k)/(3 − k). In that form the last term stays finite at k = 3.
 */
export function stateAt(ring: Ring, load: RingLoad, bore: RadialState, radius: number): RadialState {
  const { inner, hoopModulus, radialModulus, poissonRatio, density } = ring;
  const k = Math.sqrt(hoopModulus / radialModulus);
  const stiffness = radialModulus / (1 - (poissonRatio / k) ** 2);
  // At the bore, σ_r = stiffness·(du/dr + ν·u/r).
  const atBore = bore.displacement - load.thermalStrain * inner;
  const slopeAtBore = (inner * bore.radialStress) / stiffness - poissonRatio * atBore;
  const c = -(density * load.speedSquared * power(inner, 3)) / (stiffness * (3 + k));
  const a = (atBore + (slopeAtBore - c) / k) / 2;
  const b = atBore - a;

  const logX = Math.log(radius / inner);
  const rising = Math.exp(k * logX);
  const forced = rising * (k === 3 ? logX : Math.expm1((3 - k) * logX) / (3 - k));
  const elastic = a * rising + b / rising + c * forced;
  const radiusTimesSlope = k * (a * rising - b / rising) + c * (3 * forced + rising);
  return {
    displacement: elastic + load.thermalStrain * radius,
    radialStress: (stiffness * (radiusTimesSlope + poissonRatio * elastic)) / radius,
  };
}

/** In a thick wound ring the largest stress may lie at either face, or between them. */
const INTERVALS = 8;

export function largestHoopStress(ring: Ring, load: RingLoad, bore: RadialState): number {
  let largest = -Infinity;
  for (let i = 0; i <= INTERVALS; i++) {
    const radius = ring.inner + ((ring.outer - ring.inner) * i) / INTERVALS;
    const { displacement, radialStress } = stateAt(ring, load, bore, radius);
    const hoopStress =
      ring.hoopModulus * (displacement / radius - load.thermalStrain) + ring.poissonRatio * radialStress;
    largest = Math.max(largest, hoopStress);
  }
  return largest;
}
