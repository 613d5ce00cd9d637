/** The least flux density along the magnetisation, across each magnet of a pole. Glue lines are left out. */
import { type RotorGeometry, slotGeometry } from '../machine/geometry.js';
import { windingOf } from '../machine/machine-winding.js';
import type { ArcBody } from '../machine/magnet-body.js';
import { workingRemanence } from '../machine/materials.js';
import { poleDimensions, poleMagnets } from '../machine/pole-outline.js';
import type { Machine } from '../machine/types.js';
import { abs, add, arg, type Complex, polar, scale, sub, ZERO } from '../math/complex.js';
import { RADIANS_PER_DEGREE } from '../math/constants.js';
import { megabytes, stage } from '../math/stage.js';
import { currentLadder, drivePerAmpere, problemOf } from './elements/problem.js';
import { steelFluxHistory } from './elements/steel-flux.js';
import { blend, thicknessNodes } from './elements/thickness.js';
import { type Departure, type FluxHistory, leastAcross } from './flux-history.js';
import { idealFluxHistory } from './waves/ideal-flux.js';
import { ringOf } from './waves/ring.js';
import { seriesFor } from './waves/series.js';
import { stators } from './waves/stator.js';

/** A current in the rotor's frame, as phase A's phasor, in amperes. */
export interface CurrentLocus {
  readonly fundamental: Complex;
  /** At any instant the harmonics may add any of these, and up to `radius` more in any direction. */
  readonly excursions: readonly Complex[];
  readonly radius: number;
}

const idealHistories = stage(idealFluxHistory, { ...megabytes(16), points: { usual: 6, most: 4 } });
const steelHistories = stage(steelFluxHistory, { ...megabytes(24), points: { usual: 6, most: 4 } });
const leastValues = stage(
  ({ history, departure }: { history: FluxHistory; departure: Departure }) => leastAcross(history, departure),
  { budget: 2048 },
);

/** The series is longer than a loss needs, since a value at a point converges more slowly. */
const SERIES_SCALE = 1.4;
/** Steel is solved at steps of remanence and of the current's angle, and follows its tangent between them. */
const REMANENCE_STEP = 0.08;
const ANGLE_STEP = 5 * RADIANS_PER_DEGREE;

function departureOf(
  machine: Machine,
  { fundamental, excursions, radius }: CurrentLocus,
  solved: { current: Complex; remanence: number },
): Departure {
  const perAmpere = drivePerAmpere(machine);
  return {
    remanence: workingRemanence(machine.magnet) - solved.remanence,
    drives: excursions.map((excursion) => scale(add(sub(fundamental, solved.current), excursion), perAmpere)),
    radius: radius * perAmpere,
  };
}

function inIdealIron(machine: Machine, rotor: RotorGeometry, locus: CurrentLocus): Float64Array {
  const slot = slotGeometry(machine);
  const { openingSize, waves } = seriesFor(slot, rotor, false, SERIES_SCALE);
  const history = idealHistories({
    body: poleMagnets(poleDimensions(machine, rotor))[0] as ArcBody,
    ring: ringOf({ magnet: machine.magnet, hub: machine.hub && { ...machine.hub, conductivitySPerM: 0 } }, rotor, slot),
    stator: stators({ slot, winding: windingOf(machine), size: openingSize }),
    highestOrder: waves.magnetOrder,
  });
  return leastValues({ history, departure: departureOf(machine, locus, { current: ZERO, remanence: 0 }) });
}

function inSteel(machine: Machine, rotor: RotorGeometry, locus: CurrentLocus, fineness: number): Float64Array {
  const { amplitude } = currentLadder(machine)(abs(locus.fundamental));
  const current =
    amplitude === 0 ? ZERO : polar(amplitude, ANGLE_STEP * Math.round(arg(locus.fundamental) / ANGLE_STEP));
  const remanence = REMANENCE_STEP * Math.round(workingRemanence(machine.magnet) / REMANENCE_STEP);
  const departure = departureOf(machine, locus, { current, remanence });
  const nodes = thicknessNodes({ ...problemOf(machine, rotor, current, fineness), remanence });
  return blend(
    nodes.map(({ problem }) => leastValues({ history: steelHistories(problem), departure })),
    nodes.map(({ weight }) => weight),
  );
}

/** For each magnet in turn, a value for each of its `readingPlaces`. */
export function leastFlux(machine: Machine, rotor: RotorGeometry, locus: CurrentLocus, fineness: number): Float64Array {
  return machine.iron ? inSteel(machine, rotor, locus, fineness) : inIdealIron(machine, rotor, locus);
}
