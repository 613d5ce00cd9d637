/**
 * The largest flux density in each part of the steel. Each is a mean over a section, since a corner's own value only
 * measures the mesh. The flux through a section is the difference of A between its ends.
 */
import { angleOf, atAngle, distance, type Point, radiusOf, type Region } from '../../machine/outline.js';
import { type PoleDimensions, poleOutline } from '../../machine/pole-outline.js';
import { statorOutline, statorRadius, toothSide } from '../../machine/stator-outline.js';
import { conj, mul, polar, scale } from '../../math/complex.js';
import { METRES_PER_MM } from '../../math/constants.js';
import type { PeakFluxDensities } from '../source.js';
import { addTo, entry, type Linearised, PER_DRIVE, PER_MIRRORED_DRIVE, PER_TESLA, VALUE } from './linearised.js';
import { Sampler, samplerAt, type Stencil, stencilAt } from './sampling.js';
import type { Part, SectorMesh } from './sector-mesh.js';
import type { Snapshot } from './snapshots.js';

/** Means over the stack, steel and coating together. */
export type SteelPeaks = Record<keyof PeakFluxDensities, Linearised>;

type Section = readonly [Point, Point];
/** The complex flux density in each section of a part. */
type Reader = (field: Float64Array) => Float64Array;

const mirrored = ([x, y]: Point): Point => [x, -y];

function sectionReader(part: Part, sections: readonly Section[]): Reader {
  const bothHands = sections.flatMap(([from, to]): Section[] => [
    [from, to],
    [mirrored(from), mirrored(to)],
  ]);
  const readings = bothHands.map((ends) =>
    ends.map((end, i): Stencil => {
      const stencil = stencilAt(part.cell, end);
      return { ...stencil, weights: stencil.weights.map((weight) => (weight * (2 * i - 1)) / distance(...ends)) };
    }),
  );
  const sampler = new Sampler(part, readings);
  return (field) => sampler.read(field);
}

/** A tooth lies between two slots, and the sector's last one between its last slot and its first. */
function toothReader({ stator, input }: SectorMesh): Reader {
  const { openingDepthMm, taperMm = 0, depthMm, toothWidthMm } = input.stator.slot;
  const depths = [0.05, 0.35, 0.65, 0.95].map((share) => depthMm - (depthMm - openingDepthMm - taperMm) * share);
  const sides = depths.map((depth) => toothSide(input.stator, depth));
  const [ahead, behind] = [sides, sides.map(mirrored)].map((points) => samplerAt(stator, points));
  return (field) => {
    const next = behind.read(field);
    return ahead.read(field).map((value, at) => {
      const to = at + 2 * sides.length;
      return (
        ((to < next.length ? next[to] : input.symmetry.sign * next[to - next.length]) - value) /
        (toothWidthMm * METRES_PER_MM)
      );
    });
  };
}

/** Through a tip, at its root and half-way to its lip. An open slot has none, so its teeth's corners stand in. */
function tipSections({ stator }: SectorMesh['input']): Section[] {
  const { openingMm, openingDepthMm, taperMm = 0, toothWidthMm } = stator.slot;
  const bore = statorRadius(stator, 0);
  const root = toothSide(stator, openingDepthMm + taperMm);
  if (openingDepthMm + taperMm === 0)
    return [[root, atAngle(bore, angleOf(root) + (toothWidthMm * METRES_PER_MM) / (4 * bore))]];
  const halfWay = (angleOf(root) + Math.asin((openingMm * METRES_PER_MM) / (2 * bore))) / 2;
  return [
    [atAngle(bore, angleOf(root)), root],
    [atAngle(bore, halfWay), atAngle(statorRadius(stator, openingDepthMm + taperMm / 2), halfWay)],
  ];
}

/** Under buried magnets, the yoke is thinnest at their deepest corner. */
function deepestPoint({ side }: PoleDimensions, regions: readonly Region[]): Point {
  const corners = regions
    .filter(({ material }) => material === 'magnet')
    .flatMap((region) => region.corners.map(({ at }) => at));
  return corners.reduce((deepest, at) => (side * radiusOf(at) < side * radiusOf(deepest) ? at : deepest));
}

function readersOf(mesh: SectorMesh): Record<keyof SteelPeaks, Reader> {
  const { stator, pole } = mesh.input;
  const slotBottom = statorRadius(stator, stator.slot.depthMm);
  const { farRadius, regions } = poleOutline(pole);
  // The yoke's corners on the magnets' side lie between the poles, under a flat magnet's edge, and on the pole's axis.
  const backs = pole.buried ? [deepestPoint(pole, regions)] : regions[0].corners.slice(2).map(({ at }) => at);
  return {
    teeth: toothReader(mesh),
    tips: sectionReader(mesh.stator, tipSections(mesh.input)),
    statorYoke: sectionReader(mesh.stator, [
      [
        [slotBottom, 0],
        [statorOutline(stator).farRadius, 0],
      ],
    ]),
    rotorYoke: sectionReader(
      mesh.rotor,
      backs.map((at) => [at, atAngle(farRadius, angleOf(at))]),
    ),
  };
}

export class PeakSearch {
  readonly result: SteelPeaks = {
    teeth: new Float64Array(8),
    tips: new Float64Array(8),
    statorYoke: new Float64Array(8),
    rotorYoke: new Float64Array(8),
  };
  private readonly readers: Record<keyof SteelPeaks, Reader>;

  constructor(private readonly mesh: SectorMesh) {
    this.readers = readersOf(mesh);
  }

  add({ angle, potential, perTesla, perDrive }: Snapshot): void {
    for (const [part, read] of Object.entries(this.readers)) {
      const peak = this.result[part as keyof SteelPeaks];
      const values = read(potential);
      const at = values.reduce((best, value, i) => (Math.abs(value) > Math.abs(values[best]) ? i : best), 0) / 2;
      const sign = Math.sign(values[2 * at]);
      if (sign * values[2 * at] <= peak[0]) continue;
      const ofDrive = mul(entry(read(perDrive[0]), at), polar(sign / 2, this.mesh.input.symmetry.polePairs * angle));
      peak.fill(0);
      addTo(peak, VALUE, scale(entry(values, at), sign));
      addTo(peak, PER_DRIVE, ofDrive);
      addTo(peak, PER_MIRRORED_DRIVE, conj(ofDrive));
      addTo(peak, PER_TESLA, scale(entry(read(perTesla), at), sign));
    }
  }
}
