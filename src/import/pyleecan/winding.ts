import { attempt, InputError } from '../../errors.js';
import { PHASE_LETTERS, tableWinding } from '../../machine/slot-table.js';
import type { WindingInput } from '../../machine/types.js';
import { designWinding, type Winding, windingFactor } from '../../machine/winding.js';
import { gcd, range, sum } from '../../math/numbers.js';
import { LIMITS } from '../../study/schema.js';
import { type Part, tidy } from './part.js';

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

/** Before release 1.3, the matrix is `user_wind_mat`. */
const matrixOf = (winding: Part): unknown => winding.raw('wind_mat') ?? winding.raw('user_wind_mat');

/** Signed turns by layer, slot and phase. The file indexes them by radial layer and tangential layer first. */
function turnsMatrix(winding: Part, { slots, phases }: Counts): number[][][] {
  const matrix = matrixOf(winding);
  const layers: unknown[] = Array.isArray(matrix) ? matrix.flat() : [];
  const isList = (value: unknown, length: number): value is unknown[] =>
    Array.isArray(value) && value.length === length;
  const fits = (layer: unknown): layer is number[][] =>
    isList(layer, slots) && layer.every((slot) => isList(slot, phases) && slot.every(Number.isFinite));
  if (layers.every(fits) && layers.flat(2).some((turns) => turns !== 0)) return layers;
  throw new InputError(`${winding.pathOf('wind_mat')} must hold turns for ${slots} slots and ${phases} phases.`);
}

/**
 * The ways to connect the phases, +1 or −1 for each, in which their back-EMFs add up to zero. pyleecan spreads six
 * phases over half a period, so two must be reversed to give two three-phase sets.
 */
function phaseSenses(layers: readonly number[][][], { slots, poles, phases }: Counts): number[][] {
  const ways = range(phases === 6 ? 2 ** 5 : 1).map((bits) =>
    range(phases).map((i) => (((2 * bits) >> i) & 1 ? -1 : 1)),
  );
  const total = (senses: number[], wave: (angle: number) => number): number =>
    sum(
      layers.flatMap((layer) =>
        layer.flatMap((turns, slot) => turns.map((n, i) => senses[i] * n * wave((Math.PI * poles * slot) / slots))),
      ),
    );
  return ways.filter((senses) => Math.hypot(total(senses, Math.cos), total(senses, Math.sin)) < 1e-6);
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
  for (const senses of phaseSenses(layers, counts)) {
    for (const order of orderings(range(phases))) {
      const words = (turns: number[]): string[] =>
        order.flatMap((phase, letter) => {
          const word = PHASE_LETTERS[letter] + (senses[phase] * turns[phase] > 0 ? '+' : '-');
          return range(Math.abs(turns[phase]) / turnsPerCoil).map(() => word);
        });
      const slotTable = range(slots).map((slot) => layers.flatMap((layer) => words(layer[slot])).join(' '));
      if (!attempt(() => tableWinding(slotTable, slots, poles, phases))) continue;
      const names = order.map((phase) => `${phase + 1}${senses[phase] < 0 ? ' reversed' : ''}`);
      if (names.some((name, letter) => name !== String(letter + 1)))
        notes.push(`Phases A onwards are the file's ${names.join(', ')}.`);
      return { phases, layers: mostSides > 1 ? 2 : 1, turnsPerCoil, slotTable };
    }
  }
  throw new InputError(`${winding.pathOf('wind_mat')} is not a balanced ${phases}-phase winding for ${poles} poles.`);
}

function sameHarmonics(a: Winding, b: Winding): boolean {
  const same = (order: number): boolean => Math.abs(windingFactor(a, order) - windingFactor(b, order)) < 1e-9;
  return a.sides.length === b.sides.length && range(a.slots).every(same);
}

/** Releases differ in the key that says so. */
export function connectionOf(winding: Part): Pick<WindingInput, 'connection'> {
  const [type, isWye] = [winding.optional('type_connection'), winding.raw('is_wye')];
  return type === 1 || isWye === false ? { connection: 'delta' } : {};
}

/** The file's own matrix decides. It is written as a coil pitch where the star of slots gives the same winding. */
function windingAsGiven(winding: Part, slots: number, poles: number, notes: string[]): WindingInput {
  const kind = winding.lookUp(CLASSES);
  const phases = winding.number('qs');
  if (![3, 5, 6].includes(phases))
    throw new InputError(`${winding.pathOf('qs')} is ${phases}. Only 3, 5 and 6 phases are modelled.`);
  const counts = { slots, poles, phases };
  // Before release 1.3, Npcp is Npcpp.
  const paths = winding.optional('Npcp') ?? winding.optional('Npcpp');
  const parallelPaths = paths ?? 1;
  if (paths === undefined) notes.push('ASSUMED: one parallel path, since Npcp is not set.');
  // A pitch of 0 leaves the choice to pyleecan.
  // A WindingDW1L is always full-pitched, whatever its coil_pitch says.
  const hasPitch = winding.className !== 'WindingDW1L' && winding.optional('coil_pitch');
  const coilPitch = kind.coilPitch ?? (hasPitch ? winding.count('coil_pitch', LIMITS.slots) : undefined);

  if (winding.className === 'WindingUD' || matrixOf(winding) !== undefined) {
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

/** pyleecan shares a phase's current equally among any number of paths, even where their voltages differ. */
export function statorWinding(winding: Part, slots: number, poles: number, notes: string[]): WindingInput {
  const given = windingAsGiven(winding, slots, poles, notes);
  const { phases = 3, layers = 2, coilPitch, slotTable, parallelPaths: paths = 1 } = given;
  const { mostPaths } = slotTable
    ? tableWinding(slotTable, slots, poles, phases)
    : designWinding({ slots, poles, phases, layers, coilPitch });
  if (!Number.isInteger(paths) || paths < 1 || mostPaths % paths === 0) return given;
  const parallelPaths = gcd(mostPaths, paths);
  const turnsPerCoil = tidy((given.turnsPerCoil * parallelPaths) / paths);
  notes.push(
    `The file's ${paths} parallel paths would have unequal voltages. They are written as ${parallelPaths}, with ` +
      `${turnsPerCoil} turns in a coil for ${given.turnsPerCoil}: the same ampere-turns, and no circulating current.`,
  );
  return { ...given, parallelPaths, turnsPerCoil };
}
