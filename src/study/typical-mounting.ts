/** What `cooling` takes of a magnet that says nothing at all about heat. It is always reported in a warning. */
import type { MachineInput, Magnet } from '../machine/types.js';

/** NdFeB on a thin line of unfilled epoxy. */
export const TYPICAL_MOUNTING = { bondLineMm: 0.1, thermalConductivityWPerMK: 8, glueConductivityWPerMK: 0.3 };

/** A magnet that gives some of the three fields must give them all, so that a forgotten one is never guessed. */
export function assumesTypicalMounting({ cooling, magnet }: MachineInput): boolean {
  return (
    cooling !== undefined &&
    magnet.bondLineMm === undefined &&
    magnet.thermalConductivityWPerMK === undefined &&
    magnet.glueConductivityWPerMK === undefined
  );
}

export function mountingAssumption({ bondLineMm, thermalConductivityWPerMK, glueConductivityWPerMK }: Magnet): string {
  return (
    `machine.magnet says nothing of heat, so machine.cooling assumes bondLineMm ${bondLineMm}, glueConductivityWPerMK ` +
    `${glueConductivityWPerMK} and thermalConductivityWPerMK ${thermalConductivityWPerMK}. Give your own.`
  );
}
