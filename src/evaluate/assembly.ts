/** Gathers the parts of one design's solution. Stators and plans outlive a design, and are remembered by their inputs. */
import { makePlan, type Plan } from '../eddy/plan.js';
import { type Series, seriesFor } from '../field/waves/series.js';
import { Stator } from '../field/waves/stator.js';
import { type RotorGeometry, rotorGeometry, slotGeometry } from '../machine/geometry.js';
import { windingOf } from '../machine/machine-winding.js';
import { workingRemanence } from '../machine/materials.js';
import type { Machine } from '../machine/types.js';
import { MU0, TWO_PI } from '../math/constants.js';
import { Memo } from '../math/memo.js';
import { addSupplyKey, supplyLines } from '../supply/feed.js';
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
  /** Besides a plan, all that the magnets', the sleeve's and the hub's part of a solution depend on. */
  readonly magnetsKey: readonly number[];
  readonly sleeveKey: readonly number[];
  readonly hubKey: readonly number[];
}

const stators = new Memo<Stator>(8);
const plans = new Memo<Plan>(32 * 2 ** 20, (plan) => 200 * plan.waves.length + 4 * plan.terms.length + 1000);

export function assemble(machine: Machine, model: Model, seriesScale: number): Assembly {
  const { magnet, hub } = machine;
  const rotor = rotorGeometry(machine);
  const slot = slotGeometry(machine);
  const series = seriesFor(slot, rotor, hub !== undefined, seriesScale);
  const winding = windingOf(machine);
  const closingLength = model.endEffects ? rotor.pieceLength : Infinity;
  const diffusivity = model.reactionField ? (MU0 * magnet.relativePermeability) / magnet.resistivityOhmM : 0;
  const ends = model.endEffects ? rotor.length : 0;
  const sleeveKey = [ends];
  for (const layer of rotor.sleeve) sleeveKey.push(layer.to, layer.conductivity);
  return {
    machine,
    model,
    rotor,
    series,
    stator: stators.get(
      [winding.id, series.openingSize, slot.bore, slot.shoulder, slot.bottom, slot.openingAngle, slot.bodyAngle],
      () => new Stator(slot, winding, series.openingSize),
    ),
    closingLength,
    diffusivity,
    magnetsKey: [
      rotor.thickness,
      rotor.poleArc,
      rotor.piecesAcross,
      rotor.piecesAlong,
      rotor.length,
      magnet.glueLineMm,
      closingLength,
      diffusivity,
      magnet.resistivityOhmM,
      magnet.relativePermeability,
      workingRemanence(magnet),
      Number(magnet.magnetisation === 'radial'),
      hub?.relativePermeability ?? 0,
      series.radialSize,
      series.widthSize,
    ],
    sleeveKey,
    hubKey: hub ? [ends, rotor.core, hub.conductivitySPerM, hub.relativePermeability] : [],
  };
}

export function electricalHzOf({ rotor }: Assembly, point: OperatingPoint): number {
  return (point.speedRpm / 60) * rotor.polePairs;
}

export function planFor(assembly: Assembly, point: OperatingPoint): Plan {
  const { machine, rotor, series, stator } = assembly;
  const hasHub = machine.hub !== undefined;
  const key = [
    stator.id,
    rotor.surface,
    rotor.magnetFace,
    rotor.sleeve.length,
    series.waveShare,
    series.pairShare,
    Number(hasHub),
  ];
  addSupplyKey(point, key);
  return plans.get(key, () => {
    const lines = supplyLines(point, electricalHzOf(assembly, point), stator.winding);
    return makePlan(stator, rotor, series, { speed: (TWO_PI * point.speedRpm) / 60, lines }, hasHub);
  });
}
