/** Gathers the parts of one design's solution, each remembered by just the inputs that it depends on. */
import { magnetPotential } from '../field/magnet-source.js';
import { Stator } from '../field/stator.js';
import { axialFill, type RotorGeometry, rotorGeometry, slotGeometry } from '../machine/geometry.js';
import { windingOf } from '../machine/machine-winding.js';
import { workingRemanence } from '../machine/materials.js';
import type { Machine } from '../machine/types.js';
import type { Complex } from '../math/complex.js';
import { MU0, TWO_PI } from '../math/constants.js';
import { Memo } from '../math/memo.js';
import { supplyKey, supplyLines } from '../supply/feed.js';
import type { OperatingPoint } from '../supply/types.js';
import { makePlan, type Plan } from './plan.js';
import { projectProfiles, type Response, tabulateResponse } from './response.js';
import { Section } from './section.js';
import { type Series, seriesFor } from './series.js';
import { gapTransfers, hubAdmittances } from './surroundings.js';
import type { Model } from './types.js';

/** What all of a design's operating points share. */
export interface Assembly {
  readonly machine: Machine;
  readonly model: Model;
  readonly rotor: RotorGeometry;
  readonly series: Series;
  readonly stator: Stator;
  readonly section: Section;
  /** The length over which a piece's currents close: its own, or infinite in 2-D. */
  readonly closingLength: number;
  /** The magnets' μσ, or 0 if they are resistance-limited. */
  readonly diffusivity: number;
}

export interface PointAssembly {
  readonly plan: Plan;
  readonly electricalHz: number;
  readonly response: Response;
  readonly transfers: Float64Array;
  readonly hub: readonly Complex[] | undefined;
  /** For each block, the magnets' potential on a smooth bore. */
  readonly sources: Float64Array;
}

const MEGABYTE = 2 ** 20;
const stators = new Memo<Stator>(8);
const plans = new Memo<Plan>(16 * MEGABYTE, (plan) => 150 * plan.waves.length + 24 * plan.terms.length + 1000);
const sections = new Memo<Section>(8 * MEGABYTE, (section) => 2 * section.shapes.byteLength);
const responses = new Memo<Response>(4 * MEGABYTE, (response) => response.values.byteLength + 500);
const hubs = new Memo<Complex[]>(8 * MEGABYTE, (admittances) => 60 * admittances.length);
const arrayMemo = (budget: number): Memo<Float64Array> => new Memo(budget, (array) => array.byteLength + 500);
const projections = arrayMemo(24 * MEGABYTE);
const transfers = arrayMemo(16 * MEGABYTE);
const sources = arrayMemo(MEGABYTE);

export function assemble(machine: Machine, model: Model, seriesScale: number): Assembly {
  const rotor = rotorGeometry(machine);
  const slot = slotGeometry(machine);
  const series = seriesFor(slot, rotor, machine.hub !== undefined, seriesScale);
  const winding = windingOf(machine);
  const { magnet } = machine;
  return {
    machine,
    model,
    rotor,
    series,
    stator: stators.get(
      [winding.id, series.openingSize, slot.bore, slot.shoulder, slot.bottom, slot.openingAngle, slot.bodyAngle],
      () => new Stator(slot, winding, series.openingSize),
    ),
    section: sections.get(
      [rotor.core, rotor.magnetFace, rotor.pieceArc, series.radialSize, series.widthSize],
      () => new Section(rotor, series),
    ),
    closingLength: model.endEffects ? rotor.pieceLength : Infinity,
    diffusivity: model.reactionField ? (MU0 * magnet.relativePermeability) / magnet.resistivityOhmM : 0,
  };
}

export function profileRows(plan: Plan, section: Section): Float64Array {
  return projections.get([plan.id, section.id], () => projectProfiles(plan, section));
}

export function assemblePoint(assembly: Assembly, point: OperatingPoint): PointAssembly {
  const { machine, rotor, series, stator, section, closingLength, diffusivity } = assembly;
  const { magnet, hub } = machine;
  const { endEffects } = assembly.model;
  const electricalHz = (point.speedRpm / 60) * rotor.polePairs;
  const plan = plans.get(
    [
      stator.id,
      rotor.surface,
      rotor.magnetFace,
      series.waveShare,
      series.pairShare,
      Number(hub !== undefined),
      point.speedRpm,
      ...supplyKey(point),
    ],
    () => {
      const lines = supplyLines(point, electricalHz, stator.winding);
      return makePlan(stator, rotor, series, { speed: (TWO_PI * point.speedRpm) / 60, lines }, hub !== undefined);
    },
  );
  const ends = endEffects ? rotor.length : 0;
  const sleeveKey = [plan.id, ends];
  for (const layer of rotor.sleeve) sleeveKey.push(layer.to, layer.conductivity);
  const sourceKey = [plan.id, section.id, rotor.piecePitch, rotor.piecesAcross, hub?.relativePermeability ?? 0];
  sourceKey.push(workingRemanence(magnet), axialFill(rotor), magnet.relativePermeability);
  sourceKey.push(Number(magnet.magnetisation === 'radial'), rotor.poleArc);
  return {
    plan,
    electricalHz,
    response: responses.get([plan.id, section.id, closingLength, diffusivity], () =>
      tabulateResponse(plan, section, profileRows(plan, section), closingLength, diffusivity),
    ),
    transfers: transfers.get(sleeveKey, () => gapTransfers(plan, rotor, endEffects)),
    hub:
      hub &&
      hubs.get([plan.id, ends, rotor.core, hub.conductivitySPerM, hub.relativePermeability], () =>
        hubAdmittances(plan, rotor, hub, endEffects),
      ),
    sources: sources.get(sourceKey, () =>
      Float64Array.from(plan.blocks, ({ magnetOrder }) => magnetOrder && magnetPotential(machine, rotor, magnetOrder)),
    ),
  };
}
