/**
 * The smooth ring that a sleeve's and a hub's currents see, brought to the impedances that the finite elements found in
 * mid-gap. Saturation raises an admittance, which is put on the stator's side. Steel between the magnets lowers it,
 * which is put on the rotor's.
 */
import { logThickness } from '../../math/log-radius.js';
import type { Admittances } from '../source.js';
import { Ring } from '../waves/ring.js';
import type { GapImpedances } from './self-fields.js';

/** The least share of the magnets' admittance that is left. */
const LEAST_SHARE = 0.05;

/** An admittance, as it is seen from across a layer of air. */
function across(admittance: number, order: number, from: number, to: number): number {
  const tanh = Math.tanh(order * logThickness(from, to));
  return (order * (admittance + order * tanh)) / (order + admittance * tanh);
}

export class SteelRing extends Ring {
  private readonly excesses: readonly number[];

  constructor(
    private readonly smooth: Ring,
    private readonly solved: GapImpedances,
  ) {
    super(smooth.input);
    const { radius, orders, values } = solved;
    this.excesses = orders.map(
      (order, i) =>
        1 / values[i] - this.towardsStator(order) - across(smooth.inwards(order), order, smooth.input.surface, radius),
    );
  }

  private towardsStator(order: number): number {
    return across(0, order, this.input.smoothBore, this.solved.radius);
  }

  /** Past the last order that was solved, the steel drops out of reach. */
  private excess(order: number): number {
    const { orders, radius } = this.solved;
    const { excesses } = this;
    const above = orders.findIndex((each) => each >= order);
    if (above === 0) return excesses[0];
    if (above > 0) {
      const share = (order - orders[above - 1]) / (orders[above] - orders[above - 1]);
      return excesses[above - 1] + share * (excesses[above] - excesses[above - 1]);
    }
    const last = orders.length - 1;
    const fall = Math.exp(-2 * (order - orders[last]) * logThickness(radius, this.input.smoothBore));
    return (excesses[last] * fall * order) / orders[last];
  }

  protected override findAdmittances(order: number): Admittances {
    const { face, mutual, back } = this.smooth.admittances(order);
    const excess = this.excess(order);
    const ofMagnets = this.input.hubConducts ? face - (mutual * mutual) / back : face;
    const gap = across(this.towardsStator(order) + Math.max(0, excess), order, this.solved.radius, this.input.surface);
    return { gap, face: face + Math.max((LEAST_SHARE - 1) * ofMagnets, Math.min(0, excess)), mutual, back };
  }

  override outwards(order: number): number {
    return across(this.admittances(order).gap, order, this.input.surface, this.input.magnetFace);
  }
}
