/** The field of arc magnets between ideal iron, as a sum of travelling waves. */
import { isOnePiece } from '../../machine/cylinder.js';
import { type RotorGeometry, slotGeometry } from '../../machine/geometry.js';
import { windingOf } from '../../machine/machine-winding.js';
import type { Machine } from '../../machine/types.js';
import { symmetryOf } from '../../machine/symmetry.js';
import { METRES_PER_MM } from '../../math/constants.js';
import { logThickness } from '../../math/log-radius.js';
import { stage, tables } from '../../math/stage.js';
import { type ModeSeries, modeSeries, pieceModes, type Section, thinned } from '../piece-modes.js';
import type { FieldSource, ModeCoupling } from '../source.js';
import { magnetPotential } from './magnet-source.js';
import { type Ring, ringOf } from './ring.js';
import { RingCoupling } from './ring-coupling.js';
import { seriesFor } from './series.js';
import { SlotField, type SlotSurroundings } from './slot-field.js';
import { stators } from './stator.js';
import { planWaves } from './wave-plan.js';
import { type RingModes, ringModes, WholeRingCoupling } from './whole-ring.js';

const plans = stage(planWaves, {
  budget: 100_000,
  weigh: (plan) => plan.spectrum.waves.length + 10,
  points: { usual: 40, most: 8 },
});

interface ArcInput {
  readonly ring: Ring;
  readonly section: Section;
  readonly series: ModeSeries;
  /** The series before it was thinned. */
  readonly full: ModeSeries;
}

function coupleArcs(input: ArcInput): ModeCoupling {
  const { ring, section, series, full } = input;
  return new RingCoupling(ring, pieceModes({ section, series }), (refine) =>
    coupleArcs({ ...input, series: refine(full) }),
  );
}

const arcCouplings = stage(coupleArcs, tables(800, 200));
const ringCouplings = stage(
  ({ ring, modes }: { ring: Ring; modes: RingModes }) => new WholeRingCoupling(ring, modes),
  tables(64, 64),
);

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
  const { polePairs, bore, surface, magnetFace, core, pieceArc, piecePitch, piecesAcross } = rotor;
  const slot = slotGeometry(machine);
  const { openingSize, waves: series } = seriesFor(slot, rotor, machine.hub !== undefined, seriesScale);
  const winding = windingOf(machine);
  const stator = stators({ slot, winding, size: openingSize });
  const ring = ringOf(machine, rotor, slot);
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
  const section = { core, magnetFace, pieceArc, piecePitch, piecesAcross };
  const full = modeSeries(section, series.magnetOrder, seriesScale);
  const couplingFor = (tolerance: number): ModeCoupling => {
    const radialSize = thinned(full.radialSize, tolerance);
    if (!isOnePiece(machine.magnet)) return arcCouplings({ ring, section, series: { ...full, radialSize }, full });
    const { sectors } = symmetryOf(winding);
    const modes = ringModes({ core, magnetFace, polePairs, sectors, highestOrder: series.magnetOrder, radialSize });
    return ringCouplings({ ring, modes });
  };
  return {
    admittances: (order) => ring.admittances(order),
    turning(speed, lines) {
      const plan = plans({ stator, gap, series, speed, lines });
      return {
        spectrum: plan.spectrum,
        coupling: couplingFor(plan.spectrum.tolerance),
        load: (impedances) => new SlotField(plan, surroundings, impedances),
      };
    },
  };
}
