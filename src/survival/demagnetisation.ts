/** How far each piece's least flux density lies above the knee of its demagnetisation curve. */
import { ACROSS, readingPlaces } from '../field/flux-history.js';
import { leastFlux } from '../field/least-flux.js';
import { cutsOf } from '../machine/blanks.js';
import { rotorGeometry } from '../machine/geometry.js';
import { pieceSpan } from '../machine/magnet-body.js';
import { workingRemanence } from '../machine/materials.js';
import { poleDimensions, poleMagnets } from '../machine/pole-outline.js';
import type { Machine, Magnet } from '../machine/types.js';
import { type Complex, complex, ZERO } from '../math/complex.js';
import { MU0 } from '../math/constants.js';
import { range, smallest } from '../math/numbers.js';
import { type LineCurrents, locusOf } from './current-locus.js';

export interface DemagnetisingCurrents {
  /** The fundamental's phasor, and with it all lines if there are harmonics. */
  readonly current: Complex;
  readonly supply?: LineCurrents;
  /** It lies on the negative d axis. */
  readonly faultCurrentPeakA?: number;
}

const DATA_SHEET_TEMPERATURE_C = 20;
const DEFAULT_SQUARENESS = 0.9;

/** Of the straight lines between values at rising places. A span beyond their ends takes the end's value. */
function leastWithin(places: readonly number[], values: Float64Array, span: readonly number[]): number {
  let least = Infinity;
  for (const end of span) {
    const next = Math.max(
      1,
      places.findIndex((place, i) => place >= end || i === places.length - 1),
    );
    const share = Math.max(0, Math.min(1, (end - places[next - 1]) / (places[next] - places[next - 1])));
    least = Math.min(least, values[next - 1] + share * (values[next] - values[next - 1]));
  }
  for (let i = 0; i < places.length; i++)
    if (places[i] > span[0] && places[i] < span[1]) least = Math.min(least, values[i]);
  return least;
}

/** For each place across a pole, trailing edge first: the least flux density along the magnetisation, at any time, T. */
export function leastFluxDensities(
  machine: Machine,
  model: { readonly mesh?: number },
  { current, supply, faultCurrentPeakA }: DemagnetisingCurrents,
): number[] {
  const rotor = rotorGeometry(machine);
  const loci = [supply ? locusOf(supply) : { fundamental: current, excursions: [ZERO], radius: 0 }];
  if (faultCurrentPeakA !== undefined)
    loci.push({ fundamental: complex(0, faultCurrentPeakA), excursions: [ZERO], radius: 0 });
  const profiles = loci.map((locus) => leastFlux(machine, rotor, locus, model.mesh ?? 1));
  const cuts = cutsOf(machine);
  return poleMagnets(poleDimensions(machine, rotor)).flatMap((body, magnet) => {
    const places = readingPlaces(body);
    const ofMagnet = profiles.map((profile) => profile.subarray(magnet * ACROSS));
    return range(cuts.pieces).map((piece) =>
      smallest(ofMagnet.map((profile) => leastWithin(places, profile, pieceSpan(body, cuts, piece)))),
    );
  });
}

/**
 * The flux density below which a piece at this temperature loses remanence for good, T. The knee is a limit on the
 * field strength, so it has the remanence that the field was solved with. A hotter piece's own would flatter the margin.
 */
function kneeFluxDensity(magnet: Magnet, temperatureC: number): number {
  const { coercivityKAPerM = NaN, coercivityPercentPerK = 0, squareness = DEFAULT_SQUARENESS } = magnet;
  const coercivity =
    1000 * coercivityKAPerM * (1 + (coercivityPercentPerK / 100) * (temperatureC - DATA_SHEET_TEMPERATURE_C));
  // The coercivity's line goes on below zero, so that a hotter piece never seems safer.
  return workingRemanence(magnet) - MU0 * magnet.relativePermeability * squareness * coercivity;
}

/** The least margin of any piece, T. Without their own temperatures, all are at `magnet.temperatureC`. */
export function demagnetisationMargin(
  magnet: Magnet,
  least: readonly number[],
  temperaturesC: readonly number[] | undefined,
): number {
  const stated = magnet.temperatureC ?? DATA_SHEET_TEMPERATURE_C;
  return smallest(least.map((value, piece) => value - kneeFluxDensity(magnet, temperaturesC?.[piece] ?? stated)));
}
