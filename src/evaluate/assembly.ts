/** Gathers the parts of one design's solution. Stators and plans outlive a design, and are remembered by their inputs. */
import { makePlan, type Plan } from '../eddy/plan.js';
import type { Gap } from '../field/waves/choose-waves.js';
import { type Series, seriesFor, type WaveSeries } from '../field/waves/series.js';
import { Stator } from '../field/waves/stator.js';
import { type RotorGeometry, rotorGeometry, type SlotGeometry, slotGeometry } from '../machine/geometry.js';
import { windingOf } from '../machine/machine-winding.js';
import type { Machine } from '../machine/types.js';
import type { Winding } from '../machine/winding.js';
import { MU0, TWO_PI } from '../math/constants.js';
import { stage } from '../math/stage.js';
import { type Frequencies, frequenciesOf, supplyLines } from '../supply/feed.js';
import type { OperatingPoint } from '../supply/types.js';
import type { Model } from './types.js';

/** What all of a design's operating points share. */
export interface Assembly {
  readonly machine: Machine;
  readonly model: Model;
  readonly rotor: RotorGeometry;
  readonly series: Series;
  readonly stator: Stator;
  /** The length over which a piece's currents close: its own, or infinite in 2-D. */
  readonly closingLength: number;
  /** The magnets' μσ, or 0 if they are resistance-limited. */
  readonly diffusivity: number;
}

const statorFor = stage(
  ({ slot, winding, size }: { slot: SlotGeometry; winding: Winding; size: number }) => new Stator(slot, winding, size),
  { budget: 16 },
);

export function assemble(machine: Machine, model: Model, seriesScale: number): Assembly {
  const { magnet, hub } = machine;
  const rotor = rotorGeometry(machine);
  const slot = slotGeometry(machine);
  const series = seriesFor(slot, rotor, hub !== undefined, seriesScale);
  const winding = windingOf(machine);
  const closingLength = model.endEffects ? rotor.pieceLength : Infinity;
  const diffusivity = model.reactionField ? (MU0 * magnet.relativePermeability) / magnet.resistivityOhmM : 0;
  return {
    machine,
    model,
    rotor,
    series,
    stator: statorFor({ slot, winding, size: series.openingSize }),
    closingLength,
    diffusivity,
  };
}

export function electricalHzOf({ rotor }: Assembly, point: OperatingPoint): number {
  return (point.speedRpm / 60) * rotor.polePairs;
}

interface PlanInput {
  readonly stator: Stator;
  readonly gap: Gap;
  readonly series: WaveSeries;
  readonly frequencies: Frequencies;
  readonly hasHub: boolean;
}

const plans = stage(
  ({ stator, gap, series, frequencies, hasHub }: PlanInput): Plan => {
    const lines = supplyLines(frequencies, (frequencies.speedRpm / 60) * gap.polePairs, stator.winding);
    return makePlan(stator, gap, series, { speed: (TWO_PI * frequencies.speedRpm) / 60, lines }, hasHub);
  },
  { budget: 64 * 2 ** 20, weigh: (plan) => 200 * plan.waves.length + 4 * plan.terms.length + 1000 },
);

export function planFor({ machine, rotor, series, stator }: Assembly, point: OperatingPoint): Plan {
  const { polePairs, bore, surface, magnetFace } = rotor;
  return plans({
    stator,
    gap: { polePairs, bore, surface, magnetFace, hasSleeve: rotor.sleeve.length > 0 },
    series: series.waves,
    frequencies: frequenciesOf(point),
    hasHub: machine.hub !== undefined,
  });
}
