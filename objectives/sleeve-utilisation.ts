import {
  type Constraint,
  constraint,
  InputError,
  type Machine,
  type Objective,
  objective,
  type Result,
  sleeveLayers,
} from 'eddyfront';
import { missingRetention, worstHoopStresses } from './worst-retention.js';

function missingStrengths(machine: Machine): string[] {
  return sleeveLayers(machine).flatMap(({ strengthMPa }, i) =>
    strengthMPa === undefined ? [`machine.sleeve${Array.isArray(machine.sleeve) ? `[${i}]` : ''}.strengthMPa`] : [],
  );
}

const missingFields = (machine: Machine): string[] => [...missingRetention(machine), ...missingStrengths(machine)];

function utilisationOf(result: Result): number {
  const strengths = sleeveLayers(result.machine).map((layer) => layer.strengthMPa as number);
  return Math.max(...worstHoopStresses(result).map((stress, layer) => stress / strengths[layer]));
}

/** The largest share of its own strength that any layer uses, cold or hot, at overspeed. */
export const sleeveUtilisation = (): Objective => objective('sleeveUtilisation', utilisationOf, { missingFields });

/** No layer may use more than this share of its strength. A share of 0.5 is a safety factor of 2. */
export function maximumSleeveUtilisation(share: number): Constraint {
  if (share > 1) {
    throw new InputError(
      `maximumSleeveUtilisation is given ${share}, which lets the sleeve break. Give a share of its strength, such as 0.6.`,
    );
  }
  return constraint('sleeveUtilisation', utilisationOf, { max: share, missingFields });
}
