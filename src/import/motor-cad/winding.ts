/** The winding, from the file's own list of coils where it has one. */
import { attempt, InputError } from '../../errors.js';
import { PHASE_LETTERS, tableWinding } from '../../machine/slot-table.js';
import type { WindingInput } from '../../machine/types.js';
import { designWinding, windingFactor } from '../../machine/winding.js';
import { gcd, range } from '../../math/numbers.js';
import { LIMITS } from '../../study/schema.js';
import type { MotFile, Section } from './mot-file.js';

/** Coils of unequal turns are written as several equal ones, up to this many sides in a slot. */
const MOST_SIDES_IN_SLOT = 24;
/** The letters of the file's six phases: two sets of three, listed in turn or interleaved. */
const SIX_PHASE_LETTERS = [PHASE_LETTERS, 'ADBECF'];

/** Phases and slots count from 0. */
interface Coil {
  readonly phase: number;
  readonly go: number;
  readonly back: number;
  readonly turns: number;
}

interface Counts {
  readonly slots: number;
  readonly poles: number;
  readonly phases: number;
}

function countWhile(holds: (index: number) => boolean): number {
  let count = 0;
  while (holds(count)) count++;
  return count;
}

const listedPaths = (table: Section): number => countWhile((path) => table.lists(`Phase_1Path_${path + 1}_Turns[0]`));

/** Recent releases list the coils path by path, and number the slots from 0. */
function coilsByPath(table: Section, { slots, phases }: Counts, paths: number): Coil[] {
  const slotAt = (key: string): number =>
    table.checked(key, undefined, (n) => Number.isInteger(n) && n >= 0 && n < slots, `a slot from 0 to ${slots - 1}`);
  return range(phases).flatMap((phase) =>
    range(paths).flatMap((path) => {
      const key = (name: string, coil: number): string => `Phase_${phase + 1}Path_${path + 1}_${name}[${coil}]`;
      return range(countWhile((coil) => table.text(key('Turns', coil)) !== undefined))
        .filter((coil) => table.size(key('Turns', coil)) > 0)
        .map((coil) => ({
          phase,
          go: slotAt(key('GoSlot', coil)),
          back: slotAt(key('ReturnSlot', coil)),
          turns: table.size(key('Turns', coil)),
        }));
    }),
  );
}

/** The older list numbers the slots from 1. Each side has a key for either layer, with 0 in the unused one. */
function coilsByLayer(table: Section, { slots, phases }: Counts): Coil[] {
  return range(phases).flatMap((phase) => {
    const key = (name: string, coil: number): string => `Phase_${phase + 1}_${name}[${coil}]`;
    const slotAt = (side: string, coil: number): number =>
      table.count(key(side + (table.optional(key(`${side}1`, coil)) ? '1' : '2'), coil), slots) - 1;
    return range(countWhile((coil) => table.text(key('Turns', coil)) !== undefined))
      .filter((coil) => table.size(key('Turns', coil)) > 0)
      .map((coil) => ({
        phase,
        go: slotAt('Go', coil),
        back: slotAt('Return', coil),
        turns: table.size(key('Turns', coil)),
      }));
  });
}

/** The coils become a coil pitch where the star of slots gives the same winding, and otherwise a slot table. */
function fromCoils(coils: readonly Coil[], counts: Counts, notes: string[]): WindingInput {
  const { slots, poles, phases } = counts;
  const sizes = [...new Set(coils.map(({ turns }) => turns))];
  const turnsPerCoil = sizes.every(Number.isInteger) ? sizes.reduce(gcd) : sizes[0];
  const repeats = (turns: number): number => turns / turnsPerCoil;
  if (sizes.some((turns) => !Number.isInteger(repeats(turns)) || repeats(turns) > MOST_SIDES_IN_SLOT)) {
    throw new InputError(
      `[Magnetic_Winding] has coils of ${sizes.join(', ')} turns, which are not modelled. Give them equal turns.`,
    );
  }
  if (sizes.length > 1)
    notes.push(`Coils of ${sizes.join(' and ')} turns are written as several coils of ${turnsPerCoil}.`);

  for (const letters of phases === 6 ? SIX_PHASE_LETTERS : [PHASE_LETTERS]) {
    const sides = range(slots).map((): string[] => []);
    for (const { phase, go, back, turns } of coils) {
      sides[go].push(...range(repeats(turns)).map(() => `${letters[phase]}+`));
      sides[back].push(...range(repeats(turns)).map(() => `${letters[phase]}-`));
    }
    const slotTable = sides.map((words) => words.join(' '));
    const listed = attempt(() => tableWinding(slotTable, slots, poles, phases));
    if (!listed) continue;
    const layers = sides.some((words) => words.length > 1) ? 2 : 1;
    const span = Math.abs(coils[0].go - coils[0].back);
    const coilPitch = Math.min(span, slots - span);
    const star = phases === 6 ? undefined : attempt(() => designWinding({ ...counts, layers, coilPitch }));
    const isStar =
      star?.sides.length === listed.sides.length &&
      range(slots).every((order) => Math.abs(windingFactor(star, order) - windingFactor(listed, order)) < 1e-9);
    return { phases, layers, turnsPerCoil, ...(isStar ? { coilPitch } : { slotTable }) };
  }
  throw new InputError(
    `[Magnetic_Winding] is not a balanced ${phases}-phase winding for ${slots} slots and ${poles} poles. ` +
      'Generate the pattern again in Motor-CAD, and save the model.',
  );
}

function fromThrow(magnetics: Section, counts: Counts, notes: string[]): WindingInput {
  notes.push('ASSUMED: coils laid out by the star of slots, since [Magnetic_Winding] lists none.');
  return {
    phases: counts.phases,
    layers: magnetics.count('WindingLayers', 2),
    turnsPerCoil: magnetics.positive('MagTurnsConductor'),
    coilPitch: magnetics.count('MagThrow', counts.slots),
  };
}

export function windingOf(file: MotFile, slots: number, poles: number, notes: string[]): WindingInput {
  const [magnetics, table] = [file.section('Magnetics'), file.section('Magnetic_Winding')];
  const phases = magnetics.checked('MagPhases', undefined, (count) => [3, 5, 6].includes(count), '3, 5 or 6');
  const counts = { slots, poles, phases };
  const parallelPaths = magnetics.count('ParallelPaths', LIMITS.slots, Math.max(1, listedPaths(table)));
  if (magnetics.text('ParallelPaths') === undefined) {
    const witness = listedPaths(table) > 0 ? ', as many as [Magnetic_Winding] lists' : '';
    notes.push(`ASSUMED: parallelPaths is ${parallelPaths}${witness}, since ParallelPaths has no value.`);
  }
  const byPath = coilsByPath(table, counts, parallelPaths);
  const coils = byPath.length > 0 ? byPath : coilsByLayer(table, counts);
  const isDelta = magnetics.checked('WindingConnection', 0, (code) => code === 0 || code === 1, '0 or 1') === 1;
  return {
    ...(coils.length > 0 ? fromCoils(coils, counts, notes) : fromThrow(magnetics, counts, notes)),
    parallelPaths,
    connection: isDelta ? 'delta' : undefined,
    temperatureC: magnetics.optional(magnetics.firstOf('ArmatureConductor_Temperature', 'StatorConductor_Temperature')),
  };
}
