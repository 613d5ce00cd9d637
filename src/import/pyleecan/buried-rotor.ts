/** A rotor with holes as `machine.buried`: the blocks and air pockets of half a north pole. */
import { InputError, rounded } from '../../errors.js';
import { angleOf, type Point } from '../../machine/outline.js';
import { range } from '../../math/numbers.js';
import { LIMITS } from '../../study/schema.js';
import { type Block, DRAWING_ERROR_MM, fittedBlock, meetingBlocks } from './fitted-block.js';
import { holeShape, type Seat, sunkBlock } from './hole-shapes.js';
import { type Part, type Surface, tidy } from './part.js';
import { distance, distanceFromEdges, edgesOf, mirrored, type Polygon, principal, turned } from './plane.js';
import type { RotorMagnets } from './rotor-magnets.js';

interface SeatedMagnet extends Seat {
  readonly part: Part;
}

/** A whole pole, with x along its axis. */
interface Pole {
  readonly magnets: readonly SeatedMagnet[];
  readonly pockets: readonly Polygon[];
}

const DEGREES = 180 / Math.PI;
/** Values of `type_magnetization`. */
const [RADIAL, PARALLEL, TANGENTIAL] = [0, 1, 3];
/** An outline that fills less of its bounding rectangle is no block. */
const LEAST_FILL = 0.8;
const RECTANGULAR_FILL = 0.97;
/** Halves of a pole that differ by more than this are not mirror images. */
const MOST_ASYMMETRY_MM = 0.5;
const MOST_SLANT_DEG = 1;

const magnetisationOf = (magnet: Part): number => magnet.optional('type_magnetization') ?? PARALLEL;
const turnedAll = (polygon: Polygon, angle: number): Polygon => polygon.map((corner) => turned(corner, angle));

/** A seat without a magnet is air. */
function holeContents(hole: Part, surface: Surface, notes: string[]): Pole {
  const { pockets, seats } = holeShape(hole, surface);
  if (![...pockets, ...seats.map(({ outline }) => outline)].flat(2).every(Number.isFinite))
    throw new InputError(`${hole.path} is a ${hole.className} that does not fit the rotor. Check its dimensions.`);
  const filling = hole.part('mat_void').part('mag');
  if ((filling.optional('mur_lin') ?? 1) > 1.1)
    notes.push(`${hole.pathOf('mat_void')} is magnetic, but is taken as air.`);
  const holder = hole.className === 'HoleUD' ? hole.part('magnet_dict') : hole;
  const offsets = hole.part('magnetization_dict_offset');
  const [magnets, empty]: [SeatedMagnet[], Polygon[]] = [[], []];
  seats.forEach(({ outline, direction }, i) => {
    const key = `magnet_${i}`;
    if (holder.raw(key) === undefined) empty.push(outline);
    else magnets.push({ outline, direction: direction + (offsets.optional(key) ?? 0), part: holder.part(key) });
  });
  return { magnets, pockets: [...pockets, ...empty] };
}

function turnedPole({ magnets, pockets }: Pole, angle: number): Pole {
  return {
    magnets: magnets.map((it) => ({ ...it, outline: turnedAll(it.outline, angle), direction: it.direction + angle })),
    pockets: pockets.map((pocket) => turnedAll(pocket, angle)),
  };
}

/** pyleecan puts the first hole's axis half a pitch from the angle 0, from which a duct's `Alpha0` counts. */
function ductsOf(rotor: Part, surface: Surface, notes: string[]): Polygon[] {
  const poles = Math.round((2 * Math.PI) / surface.pitch);
  return rotor.list('axial_vent').flatMap((vent) => {
    const count = vent.count('Zh', LIMITS.slots);
    if (count % poles !== 0) {
      notes.push(`The ${count} ducts of ${vent.path} are left out, since they differ from pole to pole.`);
      vent.accountFor();
      return [];
    }
    const { pockets } = holeContents(vent, surface, notes);
    const pitch = (2 * Math.PI) / count;
    const first = ((((vent.optional('Alpha0') ?? 0) - surface.pitch / 2) % pitch) + pitch) % pitch;
    return range((2 * count) / poles).flatMap((i) =>
      pockets.map((pocket) => turnedAll(pocket, first + i * pitch - surface.pitch)),
    );
  });
}

/** A tangential magnet is a spoke, so the pole's axis lies between two holes. */
function aboutPoleAxis(pole: Pole, pitch: number): Pole {
  const isSpoke = ({ part }: SeatedMagnet): boolean => magnetisationOf(part) === TANGENTIAL;
  const odd = pole.magnets.find(({ part }) => ![RADIAL, PARALLEL, TANGENTIAL].includes(magnetisationOf(part)));
  if (odd)
    throw new InputError(
      `${odd.part.pathOf('type_magnetization')} is ${magnetisationOf(odd.part)}. A buried magnet must be parallel (1) or tangential (3).`,
    );
  if (!pole.magnets.some(isSpoke)) return pole;
  if (!pole.magnets.every(isSpoke))
    throw new InputError('rotor.hole mixes tangential magnets with others. Write machine.buried by hand.');
  const magnets = pole.magnets.map((magnet) => ({ ...magnet, direction: magnet.direction - Math.PI / 2 }));
  return turnedPole({ ...pole, magnets }, pitch / 2);
}

function blockOf(magnet: SeatedMagnet, notes: string[]): Block & { readonly fill: number } {
  const block = fittedBlock(magnet);
  const { path } = magnet.part;
  if (!(block.fill >= LEAST_FILL))
    throw new InputError(
      `${path} is curved or far from a rectangle. Buried magnets must be blocks: draw it as several.`,
    );
  if (block.fill < RECTANGULAR_FILL) notes.push(`${path} is not a rectangle, and is taken as one of the same area.`);
  const slant = Math.abs(principal(block.direction - magnet.direction)) * DEGREES;
  if (slant > MOST_SLANT_DEG)
    notes.push(`${path} is magnetised ${rounded(slant, 3)}° off its thickness, but is taken as magnetised across it.`);
  if (magnetisationOf(magnet.part) === RADIAL)
    notes.push(`${path} is magnetised radially, but is taken as magnetised across its thickness.`);
  return block;
}

/** The blocks of the half pole. One that lies on the axis or the border within a drawing's error is put on it. */
function halfOfBlocks(blocks: readonly Block[], pitch: number): Block[] {
  const isOn = (angle: number, { centre }: Block): boolean => Math.abs(turned(centre, -angle)[1]) < DRAWING_ERROR_MM;
  const areMirrored = (a: Block, b: Block): boolean =>
    Math.max(distance(a.centre, mirrored(b.centre)), Math.abs(a.width - b.width), Math.abs(a.thickness - b.thickness)) <
    MOST_ASYMMETRY_MM;
  if (!blocks.every((block) => isOn(pitch / 2, block) || blocks.some((other) => areMirrored(block, other))))
    throw new InputError(
      "rotor.hole has magnets that are not mirrored about the pole's axis. Only symmetric poles are modelled.",
    );
  return blocks.flatMap((block): Block[] => {
    const radius = Math.hypot(...block.centre);
    if (Math.abs(block.centre[1]) < MOST_ASYMMETRY_MM / 2) return [{ ...block, centre: [radius, 0], direction: 0 }];
    if (isOn(pitch / 2, block))
      return [{ ...block, centre: turned([radius, 0], pitch / 2), direction: (pitch - Math.PI) / 2 }];
    return block.centre[1] > 0 ? [block] : [];
  });
}

function reachesHalfPole(pocket: Polygon, pitch: number): boolean {
  const angles = pocket.map(angleOf);
  return Math.max(...angles) > 1e-4 && Math.min(...angles) < pitch / 2 - 1e-4;
}

function asymmetryOf(pockets: readonly Polygon[], pitch: number): number {
  const edges = [-pitch, 0, pitch].flatMap((angle) => pockets.flatMap((pocket) => edgesOf(turnedAll(pocket, angle))));
  return pockets.flat().reduce((most, corner) => Math.max(most, distanceFromEdges(mirrored(corner), edges)), 0);
}

/** To a ten-thousandth of a millimetre or a degree. */
const fixed = (value: number): number => Number(value.toFixed(4)) + 0;
const fixedPoint = ([x, y]: Point): [number, number] => [fixed(x), fixed(y)];

function buriedMagnets(pole: Pole, surface: Surface, statorRadius: number, notes: string[]): RotorMagnets {
  if (pole.magnets.length === 0)
    throw new InputError('rotor.hole holds no magnet, so there is no magnet loss to find.');
  const { magnets, pockets: air } = aboutPoleAxis(pole, surface.pitch);
  const fitted = magnets.map((magnet) => blockOf(magnet, notes));
  const blocks = halfOfBlocks(fitted, surface.pitch);
  const allAir = [...air, ...magnets.filter((_, i) => fitted[i].fill < RECTANGULAR_FILL).map(({ outline }) => outline)];
  const asymmetry = asymmetryOf(allAir, surface.pitch);
  if (asymmetry > DRAWING_ERROR_MM)
    notes.push(`The halves of a pole differ by up to ${rounded(asymmetry, 2)} mm. One half is taken, and mirrored.`);
  const pockets = allAir
    .filter((pocket) => reachesHalfPole(pocket, surface.pitch))
    .map((pocket) => meetingBlocks(pocket, blocks).map(fixedPoint))
    .filter((pocket) => pocket.length >= 3);
  const [widthMm, thicknessMm] = [tidy(blocks[0].width), tidy(blocks[0].thickness)];
  const own = (size: number, usual: number): number | undefined => (tidy(size) === usual ? undefined : tidy(size));
  return {
    airGapMm: tidy(surface.side * (surface.radius - statorRadius)),
    coreRadius: surface.radius,
    parts: magnets.map(({ part }) => part),
    shape: { shape: 'block', widthMm, thicknessMm },
    buried: {
      blocks: blocks.map(({ centre, direction, width, thickness }) => ({
        centreMm: fixedPoint(centre),
        directionDeg: fixed(direction * DEGREES),
        widthMm: own(width, widthMm),
        thicknessMm: own(thickness, thicknessMm),
      })),
      pockets: pockets.length > 0 ? pockets : undefined,
    },
  };
}

export function magnetsInHoles(rotor: Part, surface: Surface, statorRadius: number, notes: string[]): RotorMagnets {
  const holes = rotor.list('hole');
  const [count, shift] = [holes[0].number('Zh'), holes[0].optional('Alpha0') ?? 0];
  const contents = holes.map((hole) => {
    if (hole.number('Zh') !== count)
      throw new InputError(`${hole.pathOf('Zh')} is ${hole.number('Zh')}, and must be ${count}: one for each pole.`);
    return turnedPole(holeContents(hole, surface, notes), (hole.optional('Alpha0') ?? 0) - shift);
  });
  if (holes.some((hole) => hole.className === 'HoleUD'))
    notes.push(
      `Drawn arcs are taken as chords, and corners within ${DRAWING_ERROR_MM} mm of a magnet are moved onto it.`,
    );
  const ducts = ductsOf(rotor, surface, notes).map((duct) => turnedAll(duct, -shift));
  const pole = {
    magnets: contents.flatMap(({ magnets }) => magnets),
    pockets: [...contents.flatMap(({ pockets }) => pockets), ...ducts],
  };
  return buriedMagnets(pole, surface, statorRadius, notes);
}

export function magnetsUnderOpenings(
  rotor: Part,
  surface: Surface,
  statorRadius: number,
  notes: string[],
): RotorMagnets {
  const { seats, pockets } = sunkBlock(rotor.part('slot'), surface);
  const magnets = seats.map((seat) => ({ ...seat, part: rotor.part('magnet') }));
  return buriedMagnets({ magnets, pockets }, surface, statorRadius, notes);
}
