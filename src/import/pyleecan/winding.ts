import { attempt, InputError } from '../../errors.js';
import { PHASE_LETTERS, tableWinding } from '../../machine/slot-table.js';
import type { WindingInput } from '../../machine/types.js';
import { designWinding, type Winding, windingFactor } from '../../machine/winding.js';
import { gcd, range, sum } from '../../math/numbers.js';
import { LIMITS } from '../../study/schema.js';
import type { Part } from './part.js';

/** Early versions of pyleecan have a class for each kind of winding. */
const CLASSES: Readonly<Record<string, { layers?: number; coilPitch?: number }>> = {
  Winding: {},
  WindingUD: {},
  WindingCW1L: { layers: 1, coilPitch: 1 },
  WindingCW2LR: { layers: 2, coilPitch: 1 },
  WindingCW2LT: { layers: 2, coilPitch: 1 },
  WindingDW1L: { layers: 1 },
  WindingDW2L: { layers: 2 },
};

/** Coils of unequal turns are written as several equal ones, up to this many sides in a slot. */
const MOST_SIDES_IN_SLOT = 12;

interface Counts {
  readonly slots: number;
  readonly poles: number;
  readonly phases: number;
}

function orderings(items: readonly number[]): number[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((item) => orderings(items.filter((other) => other !== item)).map((rest) => [item, ...rest]));
}

/** Signed turns by layer, slot and phase. The file indexes them by radial layer and tangential layer first. */
function turnsMatrix(winding: Part, { slots, phases }: Counts): number[][][] {
  const matrix = winding.raw('wind_mat');
  const layers: unknown[] = Array.isArray(matrix) ? matrix.flat() : [];
  const isList = (value: unknown, length: number): value is unknown[] =>
    Array.isArray(value) && value.length === length;
  const fits = (layer: unknown): layer is number[][] =>
    isList(layer, slots) && layer.every((slot) => isList(slot, phases) && slot.every(Number.isFinite));
  if (layers.every(fits) && layers.flat(2).some((turns) => turns !== 0)) return layers;
  throw new InputError(`${winding.pathOf('wind_mat')} must hold turns for ${slots} slots and ${phases} phases.`);
}

function fromMatrix(winding: Part, counts: Counts, notes: string[]): WindingInput {
  const { slots, poles, phases } = counts;
  const layers = turnsMatrix(winding, counts);
  const sizes = [...new Set(layers.flat(2).map(Math.abs))].filter((turns) => turns > 0);
  const turnsPerCoil = sizes.every(Number.isInteger) ? sizes.reduce(gcd) : Math.min(...sizes);
  const sidesIn = (slot: number): number => sum(layers.flatMap((layer) => layer[slot].map(Math.abs))) / turnsPerCoil;
  const mostSides = Math.max(...range(slots).map(sidesIn));
  if (mostSides > MOST_SIDES_IN_SLOT || sizes.some((turns) => turns % turnsPerCoil !== 0)) {
    throw new InputError(
      `${winding.pathOf('wind_mat')} has coils of unequal turns (${sizes.join(', ')}), which are not modelled.`,
    );
  }
  if (sizes.length > 1)
    notes.push(`Coils of ${sizes.join(' and ')} turns are written as several coils of ${turnsPerCoil}.`);

  // The file may number its phases in any order, whereas a slot table letters them in sequence, set by set.
  for (const order of orderings(range(phases))) {
    const words = (turns: number[]): string[] =>
      order.flatMap((phase, letter) =>
        range(Math.abs(turns[phase]) / turnsPerCoil).map(() => PHASE_LETTERS[letter] + (turns[phase] > 0 ? '+' : '-')),
      );
    const slotTable = range(slots).map((slot) => layers.flatMap((layer) => words(layer[slot])).join(' '));
    if (!attempt(() => tableWinding(slotTable, slots, poles, phases))) continue;
    if (order.some((phase, letter) => phase !== letter))
      notes.push(`Phases A onwards are the file's ${order.map((phase) => phase + 1).join(', ')}.`);
    return { phases, layers: mostSides > 1 ? 2 : 1, turnsPerCoil, slotTable };
  }
  throw new InputError(`${winding.pathOf('wind_mat')} is not a balanced ${phases}-phase winding for ${poles} poles.`);
}

function sameHarmonics(a: Winding, b: Winding): boolean {
  const same = (order: number): boolean => Math.abs(windingFactor(a, order) - windingFactor(b, order)) < 1e-9;
  return a.sides.length === b.sides.length && range(a.slots).every(same);
}

/** The file's own matrix decides. It is written as a coil pitch where the star of slots gives the same winding. */
export function statorWinding(winding: Part, slots: number, poles: number, notes: string[]): WindingInput {
  const kind = winding.lookUp(CLASSES);
  const phases = winding.number('qs');
  if (![3, 5, 6].includes(phases))
    throw new InputError(`${winding.pathOf('qs')} is ${phases}. Only 3, 5 and 6 phases are modelled.`);
  const counts = { slots, poles, phases };
  const parallelPaths = winding.optional('Npcp') ?? 1;
  if (winding.raw('Npcp') === undefined) notes.push('ASSUMED: one parallel path, since Npcp is not set.');
  // A pitch of 0 leaves the choice to pyleecan.
  const coilPitch =
    kind.coilPitch ?? (winding.optional('coil_pitch') ? winding.count('coil_pitch', LIMITS.slots) : undefined);

  if (winding.className === 'WindingUD' || winding.raw('wind_mat') !== undefined) {
    const { slotTable = [], ...table } = fromMatrix(winding, counts, notes);
    const plain = winding.className !== 'WindingUD' && phases !== 6;
    const star = plain && attempt(() => designWinding({ ...counts, layers: table.layers ?? 2, coilPitch }));
    return star && sameHarmonics(star, tableWinding(slotTable, slots, poles, phases))
      ? { ...table, coilPitch: star.coilPitch, parallelPaths }
      : { ...table, parallelPaths, slotTable };
  }
  if (phases === 6)
    throw new InputError(`${winding.path} has six phases and no wind_mat. Save it after pyleecan has generated it.`);
  const layers = kind.layers ?? winding.count('Nlayer', 2);
  const star = designWinding({ ...counts, layers, coilPitch });
  notes.push(
    `The file has no winding matrix, so the coils are laid out by the star of slots: winding factor ${star.factor.toFixed(3)}.`,
  );
  if (coilPitch === undefined) notes.push(`ASSUMED: a coilPitch of ${star.coilPitch}, since the file leaves it open.`);
  return { phases, layers, coilPitch: star.coilPitch, turnsPerCoil: winding.number('Ntcoil'), parallelPaths };
}
