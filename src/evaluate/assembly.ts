/** Gathers the parts of one design's solution: the source of its field, and its conductors. */
import { ConductingRotor } from '../eddy/conducting-rotor.js';
import type { Conductors } from '../eddy/conductors.js';
import { elementField } from '../field/elements/element-source.js';
import type { FieldSource, MachineField, ModeCoupling } from '../field/source.js';
import { waveSource } from '../field/waves/wave-source.js';
import { type Blank, blanksOf } from '../machine/blanks.js';
import { type RotorGeometry, rotorGeometry } from '../machine/geometry.js';
import { windingOf } from '../machine/machine-winding.js';
import type { Machine } from '../machine/types.js';
import type { Winding } from '../machine/winding.js';
import { METRES_PER_MM } from '../math/constants.js';
import type { OperatingPoint } from '../supply/types.js';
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
}

function fieldOf(machine: Machine, rotor: RotorGeometry, model: Model, seriesScale: number): MachineField {
  if (machine.iron)
    return elementField(machine, rotor, { fineness: model.mesh ?? 1, reactionField: model.reactionField, seriesScale });
  const source = waveSource(machine, rotor, seriesScale);
  return { about: () => source };
}

export function assemble(machine: Machine, model: Model, seriesScale: number): Assembly {
  const rotor = rotorGeometry(machine);
  const blanks = blanksOf(machine, rotor);
  const conductors: Conductors = {
    rotor,
    pieceWidth: machine.magnet.shape === 'ring' ? blanks[0].pieceWidthMm * METRES_PER_MM : rotor.pieceWidth,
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
    field: fieldOf(machine, rotor, model, seriesScale),
    conducting,
  };
}

export function electricalHzOf({ rotor }: Assembly, point: OperatingPoint): number {
  return (point.speedRpm / 60) * rotor.polePairs;
}
