/** Gathers the parts of one design's solution: the source of its field, and its conductors. */
import { ConductingRotor } from '../eddy/conducting-rotor.js';
import type { Conductors } from '../eddy/conductors.js';
import { type ModeSeries, thinSeries } from '../field/piece-modes.js';
import type { FieldSource } from '../field/source.js';
import { waveSource } from '../field/waves/wave-source.js';
import { type Blank, blanksOf } from '../machine/blanks.js';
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
  readonly blanks: readonly Blank[];
  readonly source: FieldSource;
  /** The conductors, with as many modes as a spectrum of this tolerance needs. */
  conducting(tolerance: number): ConductingRotor;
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
  const known = new Map<number, ConductingRotor>();
  const conducting = (tolerance: number): ConductingRotor => {
    const coarseness = Math.floor(tolerance);
    const thinned = (series: ModeSeries): ModeSeries => thinSeries(series, coarseness);
    if (!known.has(coarseness)) known.set(coarseness, new ConductingRotor(conductors, source, seriesScale, thinned));
    return known.get(coarseness) as ConductingRotor;
  };
  return { machine, rotor, winding: windingOf(machine), blanks: blanksOf(machine, rotor), source, conducting };
}

export function electricalHzOf({ rotor }: Assembly, point: OperatingPoint): number {
  return (point.speedRpm / 60) * rotor.polePairs;
}
