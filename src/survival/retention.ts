/**
 * How a sleeve holds the arc magnets of an inner rotor: axisymmetric plane stress in a solid core, a layer of separate
 * magnets, and the sleeve's rings. Glue holds nothing. Bending over the gaps between poles and the hub's bore are left
 * out. Displacement and radial stress are carried outwards from the core, and the rotor's surface must be free of stress.
 */
import { rotorGeometry, sleeveLayers } from '../machine/geometry.js';
import type { Machine, Retention, SleeveLayer } from '../machine/types.js';
import { METRES_PER_MM, TWO_PI } from '../math/constants.js';
import { power } from '../math/numbers.js';
import { largestHoopStress, type RadialState, type Ring, type RingLoad, stateAt } from './retention-ring.js';

const PASCALS_PER_GPA = 1e9;
const PASCALS_PER_MPA = 1e6;
const RADIANS_PER_SECOND_PER_RPM = TWO_PI / 60;
const ASSEMBLY_TEMPERATURE_C = 20;
const CORE = { modulus: 200e9, poissonRatio: 0.3, density: 7850, expansion: 12e-6 };
/** Along the radius. */
const MAGNET = { modulus: 160e9, expansion: 7e-6 };
/** A stiff, light sleeve may grow less than the core and never let go. It then reports the highest speed a point may have. */
const HIGHEST_LIFT_OFF_RPM = 2e6;
/** Any speed near a real rotor's serves to find the pressure's slope, which is exactly linear in its square. */
const TRIAL_SPEED_SQUARED = 1e6;

export interface RetentionState {
  /** The largest in each layer, from the magnets outwards. */
  readonly sleeveHoopStressMPa: readonly number[];
  /** Between core and magnets, as the mean round the whole circle. */
  readonly contactPressureMPa: number;
  /** The speed at which that pressure reaches 0. It is 0 if the sleeve is loose at rest. */
  readonly liftOffRpm: number;
}

/** The state at `retention.temperatureC`, and the same at 20 °C or that temperature, whichever is colder. */
export interface RetentionResult extends RetentionState {
  readonly coldSleeveHoopStressMPa: readonly number[];
  readonly coldContactPressureMPa: number;
  readonly coldLiftOffRpm: number;
}

interface Rotor {
  readonly core: number;
  readonly magnetFace: number;
  /** The magnets' density and radial modulus, smeared over the gaps between poles. */
  readonly magnetDensity: number;
  readonly magnetModulus: number;
  readonly interference: number;
  readonly rings: readonly (Ring & { readonly expansion: number })[];
}

interface Load {
  readonly speedSquared: number;
  /** The rise above the temperature of assembly, K. */
  readonly warming: number;
}

function rotorOf(machine: Machine, retention: Retention): Rotor {
  const { core, magnetFace, sleeve } = rotorGeometry(machine);
  const { arcFraction, densityKgPerM3 } = machine.magnet;
  const layers = sleeveLayers(machine) as readonly Required<SleeveLayer>[];
  return {
    core,
    magnetFace,
    magnetDensity: arcFraction * densityKgPerM3,
    magnetModulus: arcFraction * MAGNET.modulus,
    interference: retention.interferenceMm * METRES_PER_MM,
    rings: layers.map((layer, i) => ({
      inner: sleeve[i].from,
      outer: sleeve[i].to,
      hoopModulus: layer.youngsModulusGPa * PASCALS_PER_GPA,
      radialModulus: (layer.radialModulusGPa ?? layer.youngsModulusGPa) * PASCALS_PER_GPA,
      poissonRatio: layer.poissonRatio,
      density: layer.densityKgPerM3,
      expansion: layer.expansionPerK,
    })),
  };
}

/** The state at the sleeve's bore, if the magnets press on the core with this pressure. They carry no hoop stress. */
function sleeveBore(rotor: Rotor, { speedSquared, warming }: Load, pressure: number): RadialState {
  const { core, magnetFace } = rotor;
  const coreStrain =
    ((1 - CORE.poissonRatio) / CORE.modulus) * ((CORE.density * speedSquared * core ** 2) / 4 - pressure);
  // In the magnets, r·σ_r = −pressure·core − spin·(r³ − core³).
  const spin = (rotor.magnetDensity * speedSquared) / 3;
  const cubes = power(magnetFace, 3) - power(core, 3);
  const stressIntegral = (spin * power(core, 3) - pressure * core) * Math.log(magnetFace / core) - (spin * cubes) / 3;
  const thermalGrowth = warming * (CORE.expansion * core + MAGNET.expansion * (magnetFace - core));
  return {
    displacement: core * coreStrain + stressIntegral / rotor.magnetModulus + thermalGrowth + rotor.interference,
    radialStress: -(pressure * core + spin * cubes) / magnetFace,
  };
}

const ringLoad = ({ speedSquared, warming }: Load, expansion: number): RingLoad => ({
  speedSquared,
  thermalStrain: expansion * warming,
});

/** The states at the bore of each ring, and last at the rotor's surface. */
function throughSleeve({ rings }: Rotor, load: Load, bore: RadialState): RadialState[] {
  const states = [bore];
  rings.forEach((ring, i) => states.push(stateAt(ring, ringLoad(load, ring.expansion), states[i], ring.outer)));
  return states;
}

/** The value of one unknown, on which the bore's state depends linearly, that frees the surface of stress. */
function freeingSurface(rotor: Rotor, load: Load, boreWith: (unknown: number) => RadialState, trial: number): number {
  const surfaceStress = (unknown: number): number =>
    throughSleeve(rotor, load, boreWith(unknown))[rotor.rings.length].radialStress;
  const atZero = surfaceStress(0);
  return (trial * atZero) / (atZero - surfaceStress(trial));
}

/** The pressure on the core if the magnets could not leave it. It is negative past lift-off. */
function bondedPressure(rotor: Rotor, load: Load): number {
  return freeingSurface(rotor, load, (pressure) => sleeveBore(rotor, load, pressure), PASCALS_PER_MPA);
}

/** Past lift-off, the sleeve carries the magnets alone, and a gap opens under them. */
function liftedBore(rotor: Rotor, load: Load): RadialState {
  const { displacement, radialStress } = sleeveBore(rotor, load, 0);
  const withGap = (gap: number): RadialState => ({ displacement: displacement + gap, radialStress });
  return withGap(freeingSurface(rotor, load, withGap, METRES_PER_MM));
}

function stateOf(rotor: Rotor, load: Load): RetentionState {
  const { warming } = load;
  const atRest = bondedPressure(rotor, { speedSquared: 0, warming });
  const fall = (atRest - bondedPressure(rotor, { speedSquared: TRIAL_SPEED_SQUARED, warming })) / TRIAL_SPEED_SQUARED;
  const pressure = atRest - fall * load.speedSquared;
  const bores = throughSleeve(rotor, load, pressure > 0 ? sleeveBore(rotor, load, pressure) : liftedBore(rotor, load));
  const liftOff = atRest > 0 ? Math.sqrt(atRest / Math.max(0, fall)) : 0;
  return {
    // A layer without thickness is no layer, and must not break a limit on stress.
    sleeveHoopStressMPa: rotor.rings.map((ring, i) =>
      ring.outer > ring.inner ? largestHoopStress(ring, ringLoad(load, ring.expansion), bores[i]) / PASCALS_PER_MPA : 0,
    ),
    contactPressureMPa: Math.max(0, pressure) / PASCALS_PER_MPA,
    liftOffRpm: Math.min(liftOff / RADIANS_PER_SECOND_PER_RPM, HIGHEST_LIFT_OFF_RPM),
  };
}

/** Stress and pressure at `retention.overspeed` times this speed. The machine must have `retention`. */
export function retentionAt(machine: Machine, speedRpm: number): RetentionResult {
  const retention = machine.retention as Retention;
  const rotor = rotorOf(machine, retention);
  const speedSquared = (retention.overspeed * speedRpm * RADIANS_PER_SECOND_PER_RPM) ** 2;
  const warming = retention.temperatureC - ASSEMBLY_TEMPERATURE_C;
  const stated = stateOf(rotor, { speedSquared, warming });
  const cold = warming > 0 ? stateOf(rotor, { speedSquared, warming: 0 }) : stated;
  return {
    sleeveHoopStressMPa: stated.sleeveHoopStressMPa,
    contactPressureMPa: stated.contactPressureMPa,
    liftOffRpm: stated.liftOffRpm,
    coldSleeveHoopStressMPa: cold.sleeveHoopStressMPa,
    coldContactPressureMPa: cold.contactPressureMPa,
    coldLiftOffRpm: cold.liftOffRpm,
  };
}
