/** pyleecan's surface magnets as arcs, rings, blocks and loaves. Dimensions follow each class's `_comp_point_coordinate`. */
import { InputError, rounded } from '../../errors.js';
import type { MagnetInput } from '../../machine/types.js';
import { range, sum } from '../../math/numbers.js';
import { chordDistance, type Part, type Surface, tidy } from './part.js';
import type { RotorMagnets } from './rotor-magnets.js';

/** A magnet's cross-section in mm. `across` runs from 0 on the pole's axis to 1 at the magnet's edge. */
interface Shape {
  /** How far it is sunk into the rotor's iron. */
  readonly recess: number;
  /** On the pole's axis. */
  readonly height: number;
  readonly faceRadius: (across: number) => number;
  readonly thickness: (across: number) => number;
  readonly hasFlatBack?: boolean;
  /** An angle if its sides are radial, and a width if they are parallel. */
  readonly span: { readonly angle: number } | { readonly width: number };
}

type Reader = (slot: Part, surface: Surface) => Shape;

const SAMPLES = 200;
/** Only arcs can be inset. Where steel reaches further up between flat magnets, it matters more than their shape. */
const MOST_RECESS_SHARE = 0.5;
/** Radii that differ by less than this are the same. */
const SAME_MM = 1e-3;
/** By `type_magnetization`. */
const MAGNETISATIONS = ['radial', 'parallel', 'halbach'] as const;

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
    hasFlatBack: seat === 'flat',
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

function magnetisationOf(magnet: Part): MagnetInput['magnetisation'] {
  const type = magnet.number('type_magnetization');
  if (type in MAGNETISATIONS) return MAGNETISATIONS[type];
  throw new InputError(
    `${magnet.pathOf('type_magnetization')} is ${type}${type === 3 ? ' (tangential)' : ''}. ` +
      `A surface magnet must be one of ${MAGNETISATIONS.map((name, i) => `${name} (${i})`).join(', ')}.`,
  );
}

/** A magnet as it is drawn, with what its stand-in must keep. */
interface Measured extends Shape {
  readonly slot: Part;
  readonly surface: Surface;
  /** The radius at which it comes nearest to the stator. */
  readonly face: number;
  readonly meanThickness: number;
}

type StandIn = Pick<RotorMagnets, 'shape' | 'coreRadius' | 'inset'>;

const meanOf = (value: (across: number) => number): number =>
  sum(range(SAMPLES).map((i) => value((i + 0.5) / SAMPLES))) / SAMPLES;

/** The block or the loaf, whichever is nearer, with the magnet's width and area. */
function flatStandIn(magnet: Measured, width: number, notes: string[]): StandIn {
  const { slot, surface, face, height, meanThickness, recess } = magnet;
  const loafDrop = meanOf((across) => sagitta((across * width) / 2, face));
  const isLoaf = surface.side < 0 && height - meanThickness > loafDrop / 2;
  const [shape, thickness] = isLoaf
    ? (['loaf', meanThickness + loafDrop] as const)
    : (['block', meanThickness] as const);
  if (Math.abs(thickness - height) > SAME_MM) {
    notes.push(
      `The domed ${slot.className} magnets are taken as a ${shape} of the same width, area and smallest gap: ` +
        `${rounded(thickness)} mm thick for ${rounded(height)} mm.`,
    );
  }
  if (recess > 0)
    notes.push(
      `The magnets are inset by ${rounded(recess)} of their ${rounded(height)} mm. The steel between them is left out.`,
    );
  if (surface.side > 0)
    notes.push("The magnets' flat seats are taken as round, which leaves a lens of air behind each.");
  else if (slot.mm('W0') > width + SAME_MM) notes.push('The flat seats are taken as no wider than the magnets.');
  const crown = isLoaf || surface.side > 0 ? face : chordDistance(face, width);
  return {
    shape: { shape, widthMm: tidy(width), thicknessMm: tidy(thickness) },
    coreRadius: Math.hypot(crown + surface.side * thickness, width / 2),
  };
}

/** The arc with the magnet's mean thickness and width, and the steel that stands beside it. */
function arcStandIn(magnet: Measured, share: number, notes: string[]): StandIn {
  const { slot, surface, face, height, meanThickness, recess, span, faceRadius } = magnet;
  const relief = Math.abs(faceRadius(1) - faceRadius(0));
  if ('width' in span || relief > SAME_MM) {
    notes.push(
      `The ${slot.className} magnets are taken as arcs of the same width and mean thickness, ${rounded(meanThickness)} mm ` +
        `(${rounded(height)} mm on the pole's axis).`,
    );
  }
  if (relief > SAME_MM) {
    notes.push(
      `The gap varies by ${rounded(relief, 3)} mm over a magnet. The smallest is taken throughout, which overstates ` +
        'torque and loss.',
    );
  }
  const coreRadius = face + surface.side * meanThickness;
  const arc = { thicknessMm: tidy(meanThickness), arcFraction: tidy(Math.min(share, 1)) };
  const shape = slot.className === 'SlotM18' ? { shape: 'ring' as const, ...arc } : arc;
  if (recess === 0) return { shape, coreRadius };
  const clearance = 'angle' in span ? (slot.number('W0') - span.angle) * face : slot.mm('W0') - span.width;
  if (Math.max(clearance, 0) + share * surface.pitch * face > surface.pitch * face - 20 * SAME_MM) {
    notes.push('The magnets are inset, but their slots leave no steel between them.');
    return { shape, coreRadius };
  }
  if (recess > height + SAME_MM)
    notes.push(`The steel stands ${rounded(recess - height)} mm above the magnets, and is taken as level with them.`);
  const heightMm = tidy(Math.min(meanThickness, Math.abs(coreRadius - surface.radius)));
  return { shape, coreRadius, inset: { heightMm, clearanceMm: tidy(Math.max(clearance, 0) / 2) } };
}

/** A SlotM17 is a two-pole rotor that is all magnet. */
export function solidCylinder(rotor: Part, surface: Surface, statorRadius: number): RotorMagnets {
  const part = rotor.part('magnet');
  if (surface.side > 0 || rotor.mm('Rint') > 0)
    throw new InputError('rotor.slot is a SlotM17 with a hole in it. Set Rint to 0, or use a SlotM18 on a steel core.');
  rotor.part('mat_type').accountFor();
  rotor.accountFor('Kf1');
  const shape = { shape: 'cylinder', magnetisation: magnetisationOf(part) } as const;
  return { airGapMm: tidy(statorRadius - surface.radius), parts: [part], shape, coreRadius: surface.radius };
}

export function surfaceMagnets(rotor: Part, surface: Surface, statorRadius: number, notes: string[]): RotorMagnets {
  const [slot, part] = [rotor.part('slot'), rotor.part('magnet')];
  const name = `${slot.path} is a ${slot.className}`;
  const drawn = slot.lookUp(MAGNETS)(slot, surface);
  const { recess, height, faceRadius, thickness, span } = drawn;
  // Without a recess, a round seat's width draws nothing.
  slot.accountFor('W0');
  const gap = Math.min(...range(SAMPLES + 1).map((i) => surface.side * (faceRadius(i / SAMPLES) - statorRadius)));
  const [face, meanThickness] = [statorRadius + surface.side * gap, meanOf(thickness)];
  const meanRadius = face + (surface.side * meanThickness) / 2;
  const share = ('angle' in span ? span.angle : span.width / meanRadius) / surface.pitch;
  if (!(meanThickness > 0 && thickness(1) >= 0 && share > 0 && share < 1.02))
    throw new InputError(`${name} whose magnets do not fit the rotor. Check its dimensions.`);
  if (!(gap > 0))
    throw new InputError(`${name} whose magnets reach ${rounded(-gap)} mm into the stator. Check the radii.`);

  const magnet = { ...drawn, slot, surface, face, meanThickness };
  const magnetisation = magnetisationOf(part);
  const placed = { airGapMm: tidy(gap), parts: [part] };
  if ('width' in span && drawn.hasFlatBack && recess <= MOST_RECESS_SHARE * height && magnetisation !== 'halbach') {
    if (magnetisation !== 'parallel')
      notes.push(`The flat magnets' magnetisation is ${magnetisation} in the file, but is taken as parallel.`);
    return { ...placed, ...flatStandIn(magnet, span.width, notes) };
  }
  const { shape, ...rest } = arcStandIn(magnet, share, notes);
  return { ...placed, ...rest, shape: { ...shape, magnetisation } };
}
