/** The field of a wave in the ring of magnets, between a smooth core and a smooth stator (Anglada 2018, section 3). */
import { solidCoreOf } from '../../machine/cylinder.js';
import type { RotorGeometry, SlotGeometry } from '../../machine/geometry.js';
import type { Machine } from '../../machine/types.js';
import { TWO_PI } from '../../math/constants.js';
import { logThickness } from '../../math/log-radius.js';
import { stage } from '../../math/stage.js';
import type { Admittances } from '../source.js';

export interface RingInput {
  readonly polePairs: number;
  readonly core: number;
  readonly magnetFace: number;
  readonly surface: number;
  /** The bore, moved away by Carter's allowance for the slots. */
  readonly smoothBore: number;
  readonly permeability: number;
  /** Infinite for ideal iron. */
  readonly corePermeability: number;
  readonly hubConducts: boolean;
}

/** Carter's bore for slots of this opening and pitch, both as angles, across the gap from `from`. */
export function carterBore(bore: number, from: number, opening: number, pitch: number): number {
  const gap = logThickness(from, bore);
  const half = opening / (2 * gap);
  const lost = (4 / Math.PI) * gap * (half * Math.atan(half) - Math.log(1 + half * half) / 2);
  return bore * Math.exp((Math.sign(bore - from) * gap * lost) / (pitch - lost));
}

export class Ring {
  readonly depth: number;
  private readonly known = new Map<number, Admittances>();

  constructor(readonly input: RingInput) {
    this.depth = logThickness(input.core, input.magnetFace);
  }

  admittances(order: number): Admittances {
    let known = this.known.get(order);
    if (!known) this.known.set(order, (known = this.findAdmittances(order)));
    return known;
  }

  protected findAdmittances(order: number): Admittances {
    const { surface, smoothBore, permeability, corePermeability, hubConducts } = this.input;
    const gap = order * Math.tanh(order * logThickness(surface, smoothBore));
    const [own, core, tanh] = [order / permeability, order / corePermeability, Math.tanh(order * this.depth)];
    if (!hubConducts) return { gap, face: (own * (core + own * tanh)) / (own + core * tanh), mutual: 0, back: 0 };
    return { gap, face: own / tanh, mutual: -own / Math.sinh(order * this.depth), back: own / tanh + core };
  }

  /** The admittance from the magnets' face towards the stator, while no sleeve conducts. */
  outwards(order: number): number {
    return order * Math.tanh(order * logThickness(this.input.magnetFace, this.input.smoothBore));
  }

  /** The admittance from the rotor's surface towards the core, while nothing conducts. */
  inwards(order: number): number {
    const { face, mutual, back } = this.admittances(order);
    const magnets = this.input.hubConducts ? face - (mutual * mutual) / back : face;
    const tanh = Math.tanh(order * logThickness(this.input.magnetFace, this.input.surface));
    return (order * (magnets + order * tanh)) / (order + magnets * tanh);
  }

  /** A at `u` from the core, when it is 1 on the face. Over a conducting hub it is then 0 on the back. */
  profile(order: number, u: number): number {
    const contrast = this.input.permeability / this.input.corePermeability;
    const echo = this.input.hubConducts ? -1 : (1 - contrast) / (1 + contrast);
    const direct = Math.exp(-order * (this.depth - u));
    return (direct * (1 + echo * Math.exp(-2 * order * u))) / (1 + echo * Math.exp(-2 * order * this.depth));
  }
}

const rings = stage((input: RingInput) => new Ring(input), { budget: 64 });

export function ringOf(
  { magnet, hub }: Pick<Machine, 'magnet' | 'hub'>,
  rotor: RotorGeometry,
  slot: SlotGeometry,
): Ring {
  const { polePairs, core, magnetFace, surface, bore } = rotor;
  return rings({
    polePairs,
    core,
    magnetFace,
    surface,
    smoothBore: carterBore(bore, magnetFace, slot.openingAngle, TWO_PI / slot.slots),
    permeability: magnet.relativePermeability,
    corePermeability: solidCoreOf({ magnet, hub })?.relativePermeability ?? Infinity,
    hubConducts: (hub?.conductivitySPerM ?? 0) > 0,
  });
}
