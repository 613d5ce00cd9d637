/** How finely to mesh and step a machine, and for how long. Angles are mechanical radians. */
import { isOnePiece } from '../machine/cylinder.js';
import { rotorGeometry, type RotorGeometry } from '../machine/geometry.js';
import { windingOf } from '../machine/machine-winding.js';
import type { Machine } from '../machine/types.js';
import { phasePhasor } from '../machine/winding.js';
import { arg } from '../math/complex.js';
import { METRES_PER_MM, MU0, TWO_PI } from '../math/constants.js';
import { gcd, sum } from '../math/numbers.js';
import { type Feed, lossPeriod, type Sector, type SlotCurrents, slotCurrents, smallestSector } from './currents.js';
import { checkLimit } from './limits.js';

/** Each divides its default size, or multiplies the run-in. */
export interface Fineness {
  readonly mesh: number;
  readonly step: number;
  readonly runIn: number;
}

export interface SetUp {
  readonly machine: Machine;
  readonly rotor: RotorGeometry;
  readonly currents: readonly SlotCurrents[];
  readonly sector: Sector;
  /** Rad/s. */
  readonly speed: number;
  /** The first north pole's axis at time 0, the peak of phase A's back-EMF. Slot 0 is centred on angle 0. */
  readonly poleAngle: number;
  readonly meshFineness: number;
  /** Length of an element along the gap, m. */
  readonly elementSize: number;
  /** The highest rotor frequency that the mesh and the step must follow, rad/s. */
  readonly topFrequency: number;
  readonly stepAngle: number;
  readonly runInSteps: number;
  /** The mean is also taken this many steps earlier, to see whether it has settled. */
  readonly earlierBy: number;
  /** The share of each step after the run-in in the mean. */
  readonly weights: readonly number[];
}

/** Each element may be this much longer than its neighbour. */
export const GROWTH = 0.35;
/** A hub is meshed to this ratio of radii, where even a two-pole field has died out. */
export const HUB_REACH = 15;
const ELEMENTS_PER_SKIN_DEPTH = 4;
/** Saturation makes the field change faster, in space and in time, than the slots alone would. */
const DETAIL_WITH_STEEL = 0.7;

/** This step, with elements as long as the field's detail, is the coarsest within 2% on the 18s8p benchmark. */
const STEPS_PER_DETAIL = 1.2;
const STEPS_PER_RIPPLE_CYCLE = 16;
/** A transient's own loss falls twice as fast as its field, to under 1% in this many time constants. */
const RUN_IN_TIME_CONSTANTS = 2.5;
/** A solid hub's transient falls as a power of time, so its run-in is counted in electrical periods. */
const HUB_RUN_IN_PERIODS = 1.5;
/** The static step, and the steps of lower order after it. */
const STARTING_STEPS = 3;

/** The shortest length over which the field at the conductors changes: shorter waves die out in the gap. */
function fieldDetail({ slots, slot, iron }: Machine, rotor: RotorGeometry): number {
  const nearest = rotor.sleeve.findLast((layer) => layer.conductivity > 0)?.to ?? rotor.magnetFace;
  const distance = Math.max(Math.abs(rotor.bore - nearest), (slot.openingMm * METRES_PER_MM) / 4);
  return (iron ? DETAIL_WITH_STEEL : 1) * Math.min(distance, (TWO_PI * rotor.bore) / slots / 12);
}

/** The decay time of the longest wave of current in a piece, plus that in the sleeve, between two faces of iron. */
function timeConstant({ magnet }: Machine, rotor: RotorGeometry, { copies, sign }: Sector): number {
  const ironGap = Math.abs(rotor.bore - rotor.core);
  const decay = (sheetConductance: number, wavenumber: number): number =>
    (MU0 * sheetConductance) / (wavenumber * Math.tanh(wavenumber * ironGap));
  const sleeve = sum(rotor.sleeve.map((layer) => layer.conductivity * Math.abs(layer.to - layer.from)));
  const lowestOrder = sign > 0 ? copies : copies / 2;
  const round = lowestOrder / rotor.surface;
  const inMagnets = isOnePiece(magnet) ? round : Math.PI / rotor.pieceWidth;
  return decay(rotor.thickness / magnet.resistivityOhmM, inMagnets) + decay(sleeve, round);
}

export function setUp(machine: Machine, feed: Feed, fineness: Fineness): SetUp {
  const rotor = rotorGeometry(machine);
  const { polePairs } = rotor;
  const currents = slotCurrents(machine, feed);
  const sector = smallestSector(machine, currents);
  const speed = (TWO_PI * feed.speedRpm) / 60;
  const electricalPeriod = TWO_PI / polePairs;
  const detail = fieldDetail(machine, rotor);
  const rippleCycles = (Math.max(0, ...currents.map(({ order }) => order)) + 1) * polePairs;
  const longestStep = Math.min(detail / rotor.bore / STEPS_PER_DETAIL, TWO_PI / rippleCycles / STEPS_PER_RIPPLE_CYCLE);

  // Currents that are not locked to the rotor never repeat. A Hann window keeps their broken cycles out of the mean.
  const period = lossPeriod(machine, currents, 2 * electricalPeriod);
  const window = period ?? 2 * electricalPeriod;
  const steps = Math.max(4, Math.ceil((window / longestStep) * fineness.step - 1e-9));
  const weight = (step: number): number => (period ? 1 : 1 - Math.cos((TWO_PI * (step + 0.5)) / steps)) / steps;
  const runIn = Math.max(
    RUN_IN_TIME_CONSTANTS * timeConstant(machine, rotor, sector) * speed,
    machine.hub?.conductivitySPerM ? HUB_RUN_IN_PERIODS * electricalPeriod : 0,
  );
  const runInSteps = Math.max(
    STARTING_STEPS,
    Math.ceil(Math.max(STARTING_STEPS, (runIn * steps) / window) * fineness.runIn),
  );
  const elementSize = detail / fineness.mesh;
  checkLimit('steps', runInSteps + steps);
  checkLimit('gapElements', Math.round((TWO_PI * rotor.bore) / elementSize / sector.copies));
  checkLimit('pieces', (rotor.piecesAcross * machine.poles) / sector.copies);
  return {
    machine,
    rotor,
    currents,
    sector,
    speed,
    poleAngle: (Math.PI - arg(phasePhasor(windingOf(machine), 0, polePairs))) / polePairs,
    meshFineness: fineness.mesh,
    elementSize,
    topFrequency: Math.max(rippleCycles, 2 * machine.slots) * speed,
    stepAngle: window / steps,
    runInSteps,
    earlierBy: Math.floor(runInSteps / 3),
    weights: Array.from({ length: steps }, (_, step) => weight(step)),
  };
}

export const stepCount = ({ runInSteps, weights }: SetUp): number => runInSteps + weights.length;

/** The depth of a conductor's first element, up to `most`. `diffusion` is its conductivity times its relative permeability. */
export function skinElementSize(setUp: SetUp, diffusion: number, most = setUp.elementSize): number {
  const skinDepth = Math.sqrt(2 / (setUp.topFrequency * MU0 * diffusion));
  return Math.min(most, skinDepth / ELEMENTS_PER_SKIN_DEPTH / setUp.meshFineness);
}

/** Both sides of the moving band have this many equal elements: unequal counts would beat like a slot harmonic. */
export function bandElements({ machine: { slots, poles }, rotor, elementSize }: SetUp): number {
  const unit = (slots * poles) / gcd(slots, poles);
  return unit * Math.max(1, Math.round((TWO_PI * rotor.bore) / elementSize / unit));
}
