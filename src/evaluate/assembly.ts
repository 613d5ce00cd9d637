/** Gathers the parts of one design's solution: the source of its field, and its conductors. */
import { ConductingRotor } from '../eddy/conducting-rotor.js';
import type { Conductors } from '../eddy/conductors.js';
import { elementField } from '../field/elements/element-source.js';
import type { FieldSource, MachineField, ModeCoupling } from '../field/source.js';
import { waveSource } from '../field/waves/wave-source.js';
import { type Blank, blanksOf } from '../machine/blanks.js';
import { isOnePiece } from '../machine/cylinder.js';
import { type RotorGeometry, rotorGeometry } from '../machine/geometry.js';
import { windingOf } from '../machine/machine-winding.js';
import { workingRemanence } from '../machine/materials.js';
import type { Machine } from '../machine/types.js';
import type { Winding } from '../machine/winding.js';
import { METRES_PER_MM } from '../math/constants.js';
import type { OperatingPoint } from '../supply/types.js';
import { warmedMagnet } from '../survival/steady-state.js';
import type { Model } from './types.js';

/** What all of a design's operating points share. */
export interface Assembly {
  readonly machine: Machine;
  readonly rotor: RotorGeometry;
  readonly winding: Winding;
  readonly blanks: readonly Blank[];
  readonly field: MachineField;
  /** The conductors, in the modes that one operating point needs. */
  conducting(source: FieldSource, coupling: ModeCoupling): ConductingRotor;
  /** The same design with its magnets at this temperature. */
  warmedTo(temperatureC: number): Assembly;
}

/** Steel is solved for the machine as it is `stated`, so that all temperatures of its magnets share a few fields. */
function fieldOf(
  machine: Machine,
  stated: Machine,
  rotor: RotorGeometry,
  model: Model,
  seriesScale: number,
): MachineField {
  if (!machine.iron) {
    const source = waveSource(machine, rotor, seriesScale);
    return { about: () => source };
  }
  const remanence = workingRemanence(stated.magnet);
  return elementField(remanence > 0 ? stated : machine, rotor, {
    fineness: model.mesh ?? 1,
    reactionField: model.reactionField,
    seriesScale,
    remanenceFactor: remanence > 0 ? workingRemanence(machine.magnet) / remanence : 1,
  });
}

/** With `temperatureC`, the magnets have the remanence and the resistivity of that temperature. */
export function assemble(stated: Machine, model: Model, seriesScale: number, temperatureC?: number): Assembly {
  const machine =
    temperatureC === undefined ? stated : { ...stated, magnet: warmedMagnet(stated.magnet, temperatureC) };
  const rotor = rotorGeometry(machine);
  const blanks = blanksOf(machine, rotor);
  const conductors: Conductors = {
    rotor,
    pieceWidth: isOnePiece(machine.magnet) ? blanks[0].pieceWidthMm * METRES_PER_MM : rotor.pieceWidth,
    isBuried: machine.buried !== undefined,
    magnetConductivity: 1 / machine.magnet.resistivityOhmM,
    magnetPermeability: machine.magnet.relativePermeability,
    hub: machine.hub,
    reactionField: model.reactionField,
    endEffects: model.endEffects,
  };
  let latest: ConductingRotor | undefined;
  const conducting = (source: FieldSource, coupling: ModeCoupling): ConductingRotor =>
    latest?.coupling === coupling ? latest : (latest = new ConductingRotor(conductors, source, coupling, seriesScale));
  return {
    machine,
    rotor,
    winding: windingOf(machine),
    blanks,
    field: fieldOf(machine, stated, rotor, model, seriesScale),
    conducting,
    warmedTo: (other) => assemble(stated, model, seriesScale, other),
  };
}

export function electricalHzOf({ rotor }: Assembly, point: OperatingPoint): number {
  return (point.speedRpm / 60) * rotor.polePairs;
}
