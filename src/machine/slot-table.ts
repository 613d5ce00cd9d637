import { InputError, throwIfAny } from '../errors.js';
import { abs } from '../math/complex.js';
import { TWO_PI } from '../math/constants.js';
import { gcd, range, sum } from '../math/numbers.js';
import { type CoilSide, equalGroups, lagsIfEqual, phasePhasor, sameAngle, type Winding } from './winding.js';

export const PHASE_LETTERS = 'ABCDEF';
const FIELD = 'machine.winding.slotTable';

/** The coil sides that a table such as `['A+ A+', 'A- B+']` lists. */
export function parseSlotTable(table: readonly string[]): CoilSide[] {
  const problems: string[] = [];
  const sides = table.flatMap((entry, slot) =>
    (entry.toUpperCase().match(/[^\s,]+/g) ?? []).map((word) => {
      const match = /^(?:([A-F])([+-])|([+-])([A-F]))$/.exec(word);
      if (!match)
        problems.push(`${FIELD}[${slot}] holds "${word}". Write a phase from A to F and a sign, as in "A+ B-".`);
      return {
        slot,
        phase: PHASE_LETTERS.indexOf(match?.[1] ?? match?.[4] ?? ''),
        direction: word.includes('-') ? -1 : 1,
      };
    }),
  );
  throwIfAny(problems);
  return sides;
}

/** Whether each star of three or five phases is evenly spaced, in the order of its letters. */
function evenlySpaced(lags: readonly number[]): boolean {
  const star = lags.length === 6 ? 3 : lags.length;
  return lags.every((lag, phase) => sameAngle(lag - lags[phase - (phase % star)], (TWO_PI * phase) / star));
}

/** A winding given slot by slot. With six phases, A, B, C form one three-phase set and D, E, F the other. */
export function tableWinding(table: readonly string[], slots: number, poles: number, phases: number): Winding {
  if (table.length !== slots) {
    throw new InputError(`${FIELD} has ${table.length} entries, and needs one for each of the ${slots} slots.`);
  }
  const listed = parseSlotTable(table);
  const letters = PHASE_LETTERS.slice(0, phases);
  if (listed.some((side) => side.phase >= phases)) {
    throw new InputError(`${FIELD} names a phase beyond ${letters.at(-1)}. Correct it, or machine.winding.phases.`);
  }
  throwIfAny(
    range(phases)
      .filter((phase) => sum(listed.filter((side) => side.phase === phase).map((side) => side.direction)) !== 0)
      .map((phase) => `${FIELD} needs as many ${letters[phase]}+ as ${letters[phase]}-, since every coil returns.`),
  );
  // The rotor turns towards higher slot numbers. A table for the other direction describes the mirror image.
  for (const mirror of [1, -1]) {
    const sides = listed.map((side) => ({ ...side, slot: (slots + mirror * side.slot) % slots }));
    const layout = { slots, polePairs: poles / 2, phases, sides };
    const phaseLags = lagsIfEqual(layout);
    if (!phaseLags || !evenlySpaced(phaseLags)) continue;
    const sidesOfA = sides.filter((side) => side.phase === 0);
    const groups = equalGroups(sidesOfA, slots, layout.polePairs);
    // A path is made of whole coils, each with two sides.
    const mostPaths = gcd(groups, sidesOfA.length / 2);
    return { ...layout, phaseLags, factor: abs(phasePhasor(layout, 0, layout.polePairs)), mostPaths };
  }
  throw new InputError(
    `${FIELD} is not balanced for ${poles} poles: phases ${[...letters].join(', ')} need equal, evenly spaced ` +
      `back-EMFs${phases === 6 ? ' within A, B, C and within D, E, F' : ''}. Check the table and machine.poles.`,
  );
}
