/** One design's conductors, with the parts of their solution that hold at any frequency. */
import { type ModeSeries, modeSeries, type PieceModes, pieceModes } from '../field/piece-modes.js';
import type { FieldSource, ModeCoupling } from '../field/source.js';
import { stage } from '../math/stage.js';
import type { Inputs } from '../math/wasm.js';
import type { Conductors } from './conductors.js';
import { EndHarmonics, type StackGeometry } from './end-harmonics.js';
import { meshRows, type RowLayout } from './row-mesh.js';

const endHarmonics = stage((stack: StackGeometry) => new EndHarmonics(stack), { budget: 32 });
const rowMeshes = stage((layout: RowLayout) => meshRows(layout), { budget: 256 });

export class ConductingRotor {
  readonly modes: PieceModes;
  readonly coupling: ModeCoupling;
  readonly ends: EndHarmonics;
  readonly hubConducts: boolean;
  readonly sleeveConducts: boolean;
  /** The rotor as kernel/inputs.ts names it. */
  readonly inputs: readonly Inputs[];

  /** `scale` 2 doubles every series. `refine` may ask for other modes than a loss needs. */
  constructor(
    readonly conductors: Conductors,
    readonly source: FieldSource,
    readonly scale: number,
    refine = (series: ModeSeries): ModeSeries => series,
  ) {
    const { rotor, hub, magnetConductivity, magnetPermeability, reactionField, endEffects } = conductors;
    const { core, magnetFace, pieceArc, piecePitch, piecesAcross, pieceWidth, thickness, surface, bore } = rotor;
    const { length, pieceLength, piecesAlong } = rotor;
    const section = { core, magnetFace, pieceArc, piecePitch, piecesAcross };
    this.modes = pieceModes({ section, series: refine(modeSeries(section, source.highestOrder, scale)) });
    this.coupling = source.coupling(this.modes);
    const endRadius = (magnetFace + surface) / 2;
    this.ends = endHarmonics({ length, radius: endRadius, clearance: Math.abs(bore - magnetFace), scale });
    const layers = rotor.sleeve.filter(({ from, to }) => from !== to);
    this.hubConducts = (hub?.conductivitySPerM ?? 0) > 0;
    this.sleeveConducts = layers.some(({ conductivity }) => conductivity > 0);
    const { count, firstOdd, eigenvalues, radialNumbers, lumped } = this.modes;
    const { distances } = this.ends;
    this.inputs = [
      { poles: 2 * rotor.polePairs, piecesAcross, piecesAlong, piecePitch, pieceWidth, pieceLength, thickness, length },
      { core, magnetFace, bore, magnetConductivity, magnetPermeability, reactionField, endEffects, seriesScale: scale },
      { hubPermeability: hub?.relativePermeability ?? Infinity, hubConductivity: hub?.conductivitySPerM ?? 0 },
      { sleeve: new Float64Array(layers.flatMap(({ from, to, conductivity }) => [from, to, conductivity])) },
      { sleeveLayers: layers.length, modeCount: count, firstOdd, eigenvalues, radialNumbers, lumped },
      { endRadius, endDistances: distances.length },
      rowMeshes({ rotor: { length, pieceLength, piecesAlong }, distances, scale }),
    ];
  }
}
