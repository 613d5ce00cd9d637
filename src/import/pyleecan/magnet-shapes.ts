/** pyleecan's surface magnets as arcs of even thickness. Dimensions follow each class's `_comp_point_coordinate`. */
import { InputError, rounded } from '../../errors.js';
import { range, sum } from '../../math/numbers.js';
import { chordDistance, type Part, type Surface, tidy } from './part.js';

/** A magnet's cross-section in mm. `across` runs from 0 on the pole's axis to 1 at the magnet's edge. */
interface Shape {
  /** How far it is sunk into the rotor's iron. */
  readonly recess: number;
  /** On the pole's axis. */
  readonly height: number;
  readonly faceRadius: (across: number) => number;
  readonly thickness: (across: number) => number;
  /** An angle if its sides are radial, and a width if they are parallel. */
  readonly span: { readonly angle: number } | { readonly width: number };
}

type Reader = (slot: Part, surface: Surface) => Shape;

const SAMPLES = 200;
/** Iron that reaches further up between the magnets gives a saliency that the model does not have. */
const MOST_RECESS_SHARE = 0.5;

/** Older files call the magnet's W1 and H1 Wmag and Hmag. */
const widthKey = (slot: Part): string => (slot.raw('Wmag') === undefined ? 'W1' : 'Wmag');
const heightOf = (slot: Part): number => slot.mm(slot.raw('Hmag') === undefined ? 'H1' : 'Hmag');

/** Radial sides on a round seat. A `topRadius` domes the face. */
function sector({ radius, side }: Surface, recess: number, height: number, angle: number, topRadius?: number): Shape {
  const seat = radius + side * recess;
  const crown = seat - side * height;
  const top = topRadius ?? crown;
  const faceRadius = (across: number): number => {
    const [offset, turn] = [crown - top, (across * angle) / 2];
    return offset * Math.cos(turn) + Math.sqrt(top ** 2 - (offset * Math.sin(turn)) ** 2);
  };
  return { recess, height, faceRadius, thickness: (across) => side * (seat - faceRadius(across)), span: { angle } };
}

/** Parallel sides. `drop` is how far the face at y lies nearer the machine's centre than the crown does. */
function block(
  slot: Part,
  surface: Surface,
  seat: 'flat' | 'round',
  drop: (y: number, crown: number) => number,
): Shape {
  const { radius, side } = surface;
  const [recess, height, width] = [slot.mm('H0'), heightOf(slot), slot.mm(widthKey(slot))];
  // A flat seat is the chord across the recess, and so lies below the rotor's radius.
  const base = (seat === 'flat' ? chordDistance(radius, slot.mm('W0')) : radius) + side * recess;
  const crown = base - side * height;
  const face = (y: number): number => crown - drop(y, crown);
  const back = (y: number): number => (seat === 'flat' ? base : chordDistance(base, 2 * y));
  return {
    recess,
    height,
    faceRadius: (across) => Math.hypot(face((across * width) / 2), (across * width) / 2),
    thickness: (across) => side * (back((across * width) / 2) - face((across * width) / 2)),
    span: { width },
  };
}

const sagitta = (y: number, radius: number): number => radius - chordDistance(radius, 2 * y);

/** A dome bulges towards the gap, on an outer rotor too. */
const domed = (slot: Part, surface: Surface, seat: 'flat' | 'round'): Shape =>
  block(slot, surface, seat, (y) => -surface.side * sagitta(y, slot.mm('Rtopm')));

const MAGNETS: Readonly<Record<string, Reader>> = {
  SlotM10: (slot, surface) => block(slot, surface, 'flat', () => 0),
  SlotM11: (slot, surface) => sector(surface, slot.mm('H0'), heightOf(slot), slot.number(widthKey(slot))),
  SlotM12: (slot, surface) => block(slot, surface, 'flat', sagitta),
  SlotM13: (slot, surface) => domed(slot, surface, 'flat'),
  SlotM14: (slot, surface) =>
    sector(surface, slot.mm('H0'), heightOf(slot), slot.number(widthKey(slot)), slot.mm('Rtopm')),
  SlotM15: (slot, surface) => domed(slot, surface, 'round'),
  SlotM18: (slot, surface) =>
    sector(surface, 0, slot.mm(slot.raw('Hmag') === undefined ? 'H0' : 'Hmag'), surface.pitch),
};

export interface MagnetArc {
  readonly airGapMm: number;
  readonly thicknessMm: number;
  readonly arcFraction: number;
}

/** The arc with the magnet's smallest clearance, mean thickness and width. */
export function magnetArc(slot: Part, surface: Surface, statorRadius: number, notes: string[]): MagnetArc {
  const name = `${slot.path} is a ${slot.className}`;
  if (slot.className === 'SlotM16') throw new InputError(`${name}, whose interior magnets are not modelled.`);
  const { recess, height, faceRadius, thickness, span } = slot.lookUp(MAGNETS)(slot, surface);
  if (recess > MOST_RECESS_SHARE * height) {
    throw new InputError(
      `${name} with magnets ${rounded(height)} mm thick, inset by ${rounded(recess)} mm. Inset magnets are not ` +
        'modelled: iron may reach at most half-way up between them.',
    );
  }
  const gaps = range(SAMPLES + 1).map((i) => surface.side * (faceRadius(i / SAMPLES) - statorRadius));
  const [gap, widestGap] = [Math.min(...gaps), Math.max(...gaps)];
  const mean = sum(range(SAMPLES).map((i) => thickness((i + 0.5) / SAMPLES))) / SAMPLES;
  const meanRadius = statorRadius + surface.side * (gap + mean / 2);
  const share = ('angle' in span ? span.angle : span.width / meanRadius) / surface.pitch;
  if (!(mean > 0 && thickness(1) >= 0 && share > 0 && share < 1.02))
    throw new InputError(`${name} whose magnets do not fit the rotor. Check its dimensions.`);
  if (!(gap > 0))
    throw new InputError(`${name} whose magnets reach ${rounded(-gap)} mm into the stator. Check the radii.`);

  const uneven = widestGap > 1.01 * gap;
  if ('width' in span || uneven) {
    notes.push(
      `The ${slot.className} magnets are taken as arcs of the same width and mean thickness, ${rounded(mean)} mm ` +
        `(${rounded(height)} mm on the pole's axis).`,
    );
  }
  if (uneven) {
    notes.push(
      `The gap over a magnet runs from ${rounded(gap, 3)} to ${rounded(widestGap, 3)} mm. The smallest is taken ` +
        'throughout, which overstates torque and loss.',
    );
  }
  if (recess > 0) {
    notes.push(
      `The magnets are inset by ${rounded(recess)} of their ${rounded(height)} mm. The iron between them is left out.`,
    );
  }
  return { airGapMm: tidy(gap), thicknessMm: tidy(mean), arcFraction: tidy(Math.min(share, 1)) };
}
