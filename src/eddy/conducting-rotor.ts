/** One design's conductors, with the parts of their solution that hold at any frequency. */
import type { FieldSource, ModeCoupling } from '../field/source.js';
import { stage, tables } from '../math/stage.js';
import type { Inputs } from '../math/wasm.js';
import type { Conductors } from './conductors.js';
import { EndHarmonics, type StackGeometry } from './end-harmonics.js';
import { meshRows, type RowLayout } from './row-mesh.js';

const endHarmonics = stage((stack: StackGeometry) => new EndHarmonics(stack), tables(32, 64));
const rowMeshes = stage((layout: RowLayout) => meshRows(layout), tables(256, 32));

export class ConductingRotor {
  readonly ends: EndHarmonics;
  readonly hubConducts: boolean;
  readonly sleeveConducts: boolean;
  /** The rotor as kernel/inputs.ts names it. */
  readonly inputs: readonly Inputs[];

  /** `scale` 2 doubles every series. */
  constructor(
    readonly conductors: Conductors,
    readonly source: FieldSource,
    readonly coupling: ModeCoupling,
    readonly scale: number,
  ) {
    const { rotor, pieceWidth, hub, magnetConductivity, magnetPermeability, reactionField, endEffects } = conductors;
    const { core, magnetFace, piecePitch, piecesAcross, thickness, surface, bore } = rotor;
    const { length, pieceLength, piecesAlong } = rotor;
    const endRadius = (magnetFace + surface) / 2;
    this.ends = endHarmonics({ length, radius: endRadius, clearance: Math.abs(bore - magnetFace), scale });
    const layers = rotor.sleeve.filter(({ from, to }) => from !== to);
    this.hubConducts = (hub?.conductivitySPerM ?? 0) > 0;
    this.sleeveConducts = layers.some(({ conductivity }) => conductivity > 0);
    const { count, eigenvalues, radialNumbers, lumped, copies, places } = coupling.modes;
    const { distances } = this.ends;
    this.inputs = [
      { poles: 2 * rotor.polePairs, piecesAcross, piecesAlong, piecePitch, pieceWidth, pieceLength, thickness, length },
      { core, magnetFace, bore, magnetConductivity, magnetPermeability, reactionField, endEffects, seriesScale: scale },
      { hubPermeability: hub?.relativePermeability ?? Infinity, hubConductivity: hub?.conductivitySPerM ?? 0 },
      { sleeve: new Float64Array(layers.flatMap(({ from, to, conductivity }) => [from, to, conductivity])) },
      { sleeveLayers: layers.length, modeCount: count, eigenvalues, radialNumbers, lumped, copies, modePlaces: places },
      { equalArcs: coupling.equalArcs !== undefined, firstOdd: coupling.equalArcs?.modes.firstOdd ?? 0 },
      { isBuried: conductors.isBuried, realModes: coupling.modes.areReal, endRadius, endDistances: distances.length },
      rowMeshes({ rotor: { length, pieceLength, piecesAlong }, distances, scale }),
    ];
  }
}
