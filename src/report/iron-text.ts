/** Which iron a result holds for. */
import type { Machine } from '../machine/types.js';
import type { StudyRecord } from '../study/record.js';
import { figure } from '../text/table.js';

export const IDEAL_IRON_NOTICE = 'The iron is ideal: it never saturates. For real steel, add machine.iron.';

export function ironSentence({ iron }: Pick<Machine, 'iron'>): string {
  if (!iron) return IDEAL_IRON_NOTICE;
  return (
    `Steel: ${iron.material ?? 'the given curve'}, stacking factor ${figure(iron.stackingFactor)}; ` +
    `yokes of ${figure(iron.statorYokeMm)} mm in the stator and ${figure(iron.rotorYokeMm)} mm in the rotor.`
  );
}

/** Undefined if all of a study's designs have steel. A variable may give steel to designs whose baseline has none. */
export function idealIronNotice({ machine, variables }: StudyRecord): string | undefined {
  const isVaried = Object.keys(variables).some((path) => /^(machine\.)?iron\b/.test(path));
  if (machine.iron) return undefined;
  return isVaried ? "The baseline's iron is ideal: it never saturates." : IDEAL_IRON_NOTICE;
}
