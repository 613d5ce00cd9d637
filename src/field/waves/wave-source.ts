/** The field of arc magnets between ideal iron, as a sum of travelling waves. */
import { type RotorGeometry, type SlotGeometry, slotGeometry } from '../../machine/geometry.js';
import { windingOf } from '../../machine/machine-winding.js';
import type { Machine } from '../../machine/types.js';
import type { Winding } from '../../machine/winding.js';
import { METRES_PER_MM, TWO_PI } from '../../math/constants.js';
import { logThickness } from '../../math/log-radius.js';
import { stage } from '../../math/stage.js';
import type { PieceModes } from '../piece-modes.js';
import type { FieldSource } from '../source.js';
import { magnetPotential } from './magnet-source.js';
import { carterBore, Ring, type RingInput } from './ring.js';
import { RingCoupling } from './ring-coupling.js';
import { seriesFor } from './series.js';
import { SlotField, type SlotSurroundings } from './slot-field.js';
import { Stator } from './stator.js';
import { planWaves } from './wave-plan.js';

const stators = stage(
  ({ slot, winding, size }: { slot: SlotGeometry; winding: Winding; size: number }) => new Stator(slot, winding, size),
  { budget: 16 },
);
const plans = stage(planWaves, { budget: 100_000, weigh: (plan) => plan.spectrum.waves.length + 10 });
const rings = stage((input: RingInput) => new Ring(input), { budget: 64 });
const couplings = stage(({ ring, modes }: { ring: Ring; modes: PieceModes }) => new RingCoupling(ring, modes), {
  budget: 800,
});

const airGaps = stage(
  ({ ring, bore, highestOrder }: { ring: Ring; bore: number; highestOrder: number }) => {
    const values = new Float64Array(4 * (highestOrder + 1));
    const depth = logThickness(ring.input.surface, bore);
    for (let order = 1; order <= highestOrder; order++) {
      const phase = order * depth;
      values.set([Math.tanh(phase), 1 / Math.cosh(phase), ring.admittances(order).gap, ring.inwards(order)], 4 * order);
    }
    return values;
  },
  { budget: 64 },
);

/** `seriesScale` 2 doubles every series, as a check of convergence. */
export function waveSource(machine: Machine, rotor: RotorGeometry, seriesScale: number): FieldSource {
  const { polePairs, bore, surface, magnetFace, core } = rotor;
  const slot = slotGeometry(machine);
  const { openingSize, waves: series } = seriesFor(slot, rotor, machine.hub !== undefined, seriesScale);
  const stator = stators({ slot, winding: windingOf(machine), size: openingSize });
  const ring = rings({
    polePairs,
    core,
    magnetFace,
    surface,
    smoothBore: carterBore(bore, magnetFace, slot.openingAngle, TWO_PI / slot.slots),
    permeability: machine.magnet.relativePermeability,
    corePermeability: machine.hub?.relativePermeability ?? Infinity,
    hubConducts: (machine.hub?.conductivitySPerM ?? 0) > 0,
  });
  const potentials: (number | undefined)[] = [];
  const surroundings: SlotSurroundings = {
    length: rotor.length,
    bore,
    toothWidth: machine.slot.toothWidthMm * METRES_PER_MM,
    turns: machine.winding.turnsPerCoil / machine.winding.parallelPaths,
    airGaps: airGaps({ ring, bore, highestOrder: series.surfaceOrder }),
    magnetPotential: (order) => (potentials[order] ??= magnetPotential(machine, rotor, order)),
  };
  const gap = { polePairs, bore, surface, magnetFace, hasSleeve: rotor.sleeve.length > 0 };
  return {
    highestOrder: series.magnetOrder,
    admittances: (order) => ring.admittances(order),
    coupling: (modes) => couplings({ ring, modes }),
    turning(speed, lines) {
      const plan = plans({ stator, gap, series, speed, lines });
      return { spectrum: plan.spectrum, load: (impedances) => new SlotField(plan, surroundings, impedances) };
    },
  };
}
