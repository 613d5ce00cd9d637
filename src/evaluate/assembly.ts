/** Gathers the parts of one design's solution: the source of its field, and its conductors. */
import { ConductingRotor } from '../eddy/conducting-rotor.js';
import type { Conductors } from '../eddy/conductors.js';
import type { FieldSource } from '../field/source.js';
import { waveSource } from '../field/waves/wave-source.js';
import { type RotorGeometry, rotorGeometry } from '../machine/geometry.js';
import { windingOf } from '../machine/machine-winding.js';
import type { Machine } from '../machine/types.js';
import type { Winding } from '../machine/winding.js';
import type { OperatingPoint } from '../supply/types.js';
import type { Model } from './types.js';

/** What all of a design's operating points share. */
export interface Assembly {
  readonly machine: Machine;
  readonly rotor: RotorGeometry;
  readonly winding: Winding;
  readonly source: FieldSource;
  readonly conducting: ConductingRotor;
}

export function assemble(machine: Machine, model: Model, seriesScale: number): Assembly {
  const rotor = rotorGeometry(machine);
  const source = waveSource(machine, rotor, seriesScale);
  const conductors: Conductors = {
    rotor,
    magnetConductivity: 1 / machine.magnet.resistivityOhmM,
    magnetPermeability: machine.magnet.relativePermeability,
    hub: machine.hub,
    reactionField: model.reactionField,
    endEffects: model.endEffects,
  };
  const conducting = new ConductingRotor(conductors, source, seriesScale);
  return { machine, rotor, winding: windingOf(machine), source, conducting };
}

export function electricalHzOf({ rotor }: Assembly, point: OperatingPoint): number {
  return (point.speedRpm / 60) * rotor.polePairs;
}
