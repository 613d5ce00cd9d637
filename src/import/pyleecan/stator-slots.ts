/** pyleecan's winding slots as slots between parallel-sided teeth. Dimensions follow each class's `_comp_point_coordinate`. */
import { InputError, rounded } from '../../errors.js';
import type { Slot } from '../../machine/types.js';
import { range } from '../../math/numbers.js';
import { drawnSlot } from './drawn-slot.js';
import { chordAngle, chordDistance, type Part, type Surface, tidy } from './part.js';
import { parallelTeeth, type SlotShape, toothBeside } from './slot-shape.js';

type Reader = (slot: Part, surface: Surface) => SlotShape;

/** A slot with straight walls. Each level is a width and its distance along the slot's axis, from the opening's chord. */
function straight(
  surface: Surface,
  opening: number,
  [tipDepth, taper]: readonly number[],
  levels: [number, number][],
): SlotShape {
  const start = chordDistance(surface.radius, opening);
  const wall = levels.map(([width, distance]) => ({ x: start + surface.side * distance, y: width / 2 }));
  return {
    openingAngle: chordAngle(surface.radius, opening),
    tipDepth,
    taper,
    depth: surface.side * (wall[wall.length - 1].x - surface.radius),
    toothWidthAt: toothBeside(wall, surface),
  };
}

/** H1, which some classes may give as the taper's angle. */
function taperHeight(slot: Part): number {
  if (slot.raw('H1_is_rad') !== true) return slot.mm('H1');
  return ((slot.mm('W1') - slot.mm('W0')) / 2) * Math.tan(slot.number('H1'));
}

/** An opening, a taper or wedge, and a trapezium, which has its `bottom` width where corners of radius `rounding` begin. */
function tapered(slot: Part, surface: Surface, top: string, bottom: string, rounding = 0): SlotShape {
  const [tip, taper] = [slot.mm('H0'), taperHeight(slot)];
  return straight(
    surface,
    slot.mm('W0'),
    [tip, taper],
    [
      [slot.mm(top), tip + taper],
      [slot.mm(bottom), tip + taper + slot.mm('H2') - rounding],
      [slot.mm(bottom), tip + taper + slot.mm('H2')],
    ],
  );
}

/** With `is_cstt_tooth`, the tooth's width W3 stands in for W1 and W2. */
function constantTooth(slot: Part, surface: Surface): SlotShape | undefined {
  if (slot.raw('is_cstt_tooth') !== true) return undefined;
  const [tip, taper] = [slot.mm('H0'), taperHeight(slot)];
  return {
    openingAngle: chordAngle(surface.radius, slot.mm('W0')),
    tipDepth: tip,
    taper,
    depth: tip + taper + slot.mm('H2'),
    toothWidthAt: parallelTeeth(slot.mm('W3')),
  };
}

/** Parallel teeth between a rounded top and a half-round bottom, which is squared off at equal area. */
function pearShaped(slot: Part, { radius, side, pitch }: Surface): SlotShape {
  const [opening, tip, corner, tooth] = [slot.mm('W0'), slot.mm('H0'), slot.mm('R1'), slot.mm('W3')];
  const [cos, sin] = [Math.cos(pitch / 2), Math.sin(pitch / 2)];
  const neck = chordDistance(radius, opening) + side * tip;
  // The rounding and H3 are measured along the tooth.
  const rounding = Math.sqrt(corner ** 2 - (neck * sin - (opening / 2) * cos - tooth / 2 - corner) ** 2);
  const root = neck * cos + (opening / 2) * sin + side * (rounding + slot.mm('H3'));
  const halfWidth = root * sin - (tooth / 2) * cos;
  return {
    openingAngle: chordAngle(radius, opening),
    tipDepth: tip,
    taper: rounding,
    depth: side * (root * cos + (tooth / 2) * sin - radius) + (Math.PI * halfWidth) / 4,
    toothWidthAt: parallelTeeth(tooth),
  };
}

const SLOTS: Readonly<Record<string, Reader>> = {
  SlotW10: (slot, surface) => tapered(slot, surface, 'W0', 'W2'),
  SlotW11: (slot, surface) => constantTooth(slot, surface) ?? tapered(slot, surface, 'W1', 'W2', slot.mm('R1')),
  SlotW12: (slot, surface) => {
    const [width, tip] = [2 * slot.mm('R2'), slot.mm('H0') + 2 * slot.mm('R1')];
    // The round bottom is squared off at equal area.
    return straight(
      surface,
      width,
      [0, 0],
      [
        [width, 0],
        [width, tip + slot.mm('H1') + (Math.PI * width) / 8],
      ],
    );
  },
  SlotW13: (slot, surface) => tapered(slot, surface, 'W2', 'W3'),
  SlotW14: (slot, surface) => {
    const [tip, taper, tooth] = [slot.mm('H0'), slot.mm('H1'), slot.mm('W3')];
    const { radius, side, pitch } = surface;
    const shoulder = chordDistance(radius, slot.mm('W0')) + side * (tip + taper);
    // H3 runs along the tooth, from the shoulder's corner.
    const root = (shoulder - (tooth / 2) * Math.sin(pitch / 2)) / Math.cos(pitch / 2) + side * slot.mm('H3');
    return {
      openingAngle: chordAngle(radius, slot.mm('W0')),
      tipDepth: tip,
      taper,
      depth: side * (Math.hypot(root, tooth / 2) - radius),
      toothWidthAt: parallelTeeth(tooth),
    };
  },
  SlotW15: (slot, { radius }) => ({
    openingAngle: chordAngle(radius, slot.mm('W0')),
    tipDepth: slot.mm('H0'),
    taper: slot.mm('H1'),
    depth: slot.mm('H0') + slot.mm('H1') + slot.mm('H2'),
    toothWidthAt: parallelTeeth(slot.mm('W3')),
  }),
  SlotW16: (slot) => ({
    openingAngle: slot.number('W0'),
    tipDepth: slot.mm('H0'),
    depth: slot.mm('H0') + slot.mm('H2'),
    toothWidthAt: parallelTeeth(slot.mm('W3')),
  }),
  SlotW21: (slot, surface) => tapered(slot, surface, 'W1', 'W2'),
  SlotW22: (slot, { pitch }) => ({
    openingAngle: slot.number('W0'),
    tipDepth: slot.mm('H0'),
    depth: slot.mm('H0') + slot.mm('H2'),
    toothWidthAt: (radius) => radius * (pitch - slot.number('W2')),
  }),
  SlotW23: (slot, surface) => constantTooth(slot, surface) ?? tapered(slot, surface, 'W1', 'W2'),
  SlotW24: (slot, { radius, pitch }) => ({
    openingAngle: pitch - chordAngle(radius, slot.mm('W3')),
    tipDepth: 0,
    depth: slot.mm('H2'),
    toothWidthAt: parallelTeeth(slot.mm('W3')),
  }),
  SlotW25: (slot, { radius, pitch }) => ({
    openingAngle: pitch - chordAngle(radius, slot.mm('W4')),
    tipDepth: slot.mm('H1'),
    depth: slot.mm('H1') + slot.mm('H2'),
    toothWidthAt: parallelTeeth(slot.mm('W3')),
  }),
  SlotW26: (slot, surface) => {
    const [opening, tip, top, bottom] = [slot.mm('W0'), slot.mm('H0'), slot.mm('R1'), slot.mm('R2')];
    const rounding = chordDistance(top, opening);
    const end = tip + rounding + slot.mm('H1');
    return straight(
      surface,
      opening,
      [tip, rounding],
      [
        [2 * top, tip + rounding],
        [2 * bottom, end],
        [2 * bottom, end + (Math.PI * bottom) / 4],
      ],
    );
  },
  SlotW27: (slot, surface) => {
    const [tip, upper] = [slot.mm('H0'), slot.mm('H1')];
    return straight(
      surface,
      slot.mm('W0'),
      [tip, 0],
      [
        [slot.mm('W1'), tip],
        [slot.mm('W2'), tip + upper],
        [slot.mm('W3'), tip + upper + slot.mm('H2')],
      ],
    );
  },
  SlotW28: pearShaped,
  SlotW29: (slot, surface) => {
    const [tip, wedge] = [slot.mm('H0'), slot.mm('H1')];
    return straight(
      surface,
      slot.mm('W0'),
      [tip, wedge],
      [
        [slot.mm('W2'), tip + wedge],
        [slot.mm('W2'), tip + wedge + slot.mm('H2')],
      ],
    );
  },
  SlotUD: drawnSlot,
};

/** Teeth whose width varies by less than this share are parallel-sided. */
const PARALLEL = 0.01;
const STEPS = 50;
/** The radii of corners, and widths that follow from others or belong to a wedge's groove. */
const COVERED_KEYS = ['R1', 'R2', 'W1', 'W2', 'W3'];

const chordOf = (radius: number, arc: number): number => 2 * radius * Math.sin(arc / (2 * radius));

export function statorSlot(part: Part, surface: Surface, notes: string[]): Slot {
  if (/^SlotM\d/.test(part.className))
    throw new InputError(
      `${part.path} is a ${part.className}, a winding that lies in the gap. Slotless stators are not modelled.`,
    );
  const { openingAngle, tipDepth, taper = 0, depth, asymmetry, toothWidthAt } = part.lookUp(SLOTS)(part, surface);
  const shoulder = tipDepth + taper;
  const depthAt = (share: number): number => shoulder + share * (depth - shoulder);
  const radiusAt = (share: number): number => surface.radius + surface.side * depthAt(share);
  const toothAt = (share: number): number => chordOf(radiusAt(share), toothWidthAt(radiusAt(share)));
  const [opening, tooth] = [chordOf(surface.radius, openingAngle * surface.radius), toothAt(0.5)];
  const widths = [0, 0.25, 0.5, 0.75].map(toothAt);
  const isParallel = widths.every((width) => Math.abs(width - tooth) <= PARALLEL * tooth);

  // The opening decides the loss from slotting. Where the mean tooth would change it, the taper is drawn out.
  const slotAt = (share: number): number =>
    2 * radiusAt(share) * Math.sin((surface.pitch - chordAngle(radiusAt(share), tooth)) / 2);
  const clear = range(STEPS)
    .map((i) => i / (2 * STEPS))
    .find((share) => slotAt(share) >= opening);
  const drawnOut = isParallel ? 0 : clear || (shoulder === 0 ? 0.25 : 0);
  const slot = {
    openingMm: tidy(opening),
    openingDepthMm: tidy(tipDepth),
    depthMm: tidy(depth),
    toothWidthMm: tidy(tooth),
    taperMm: tidy(depthAt(drawnOut) - tipDepth),
  };
  if (!Object.values(slot).every((length) => length >= 0)) {
    throw new InputError(`${part.path} is a ${part.className} that does not fit the stator. Check its dimensions.`);
  }
  if (asymmetry) notes.push(`The slot's two walls differ by up to ${rounded(asymmetry, 2)} mm. Their mean is taken.`);
  if (!isParallel) {
    notes.push(
      `The teeth are ${rounded(widths[0], 3)} mm wide at the slot's shoulder, and are taken as parallel-sided at their ` +
        `width half-way down, ${rounded(tooth, 3)} mm${drawnOut > 0 ? '. A taper without current keeps the true opening' : ''}.`,
    );
  }
  if (!['SlotW22', 'SlotW24', 'SlotW25'].includes(part.className)) {
    notes.push(
      `The ${part.className} slots have their corners squared, any wedge as a taper, and an arc for a bottom.`,
    );
    part.accountFor(...COVERED_KEYS);
  }
  part.part('wedge_mat').accountFor();
  part.accountFor('wedge_type');
  if ((part.part('wedge_mat').part('mag').optional('mur_lin') ?? 1) > 1.1) {
    notes.push('The magnetic slot wedges are left out, which overstates the loss from slotting.');
  }
  return { ...slot, taperMm: slot.taperMm || undefined };
}
