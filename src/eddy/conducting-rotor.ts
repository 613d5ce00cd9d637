/** One design's conductors, ready to answer any frequency. */
import { type ModeSeries, modeSeries, type PieceModes, pieceModes } from '../field/piece-modes.js';
import type { FieldSource, ModeCoupling } from '../field/source.js';
import { stage } from '../math/stage.js';
import type { Conductors } from './conductors.js';
import { EndHarmonics, type StackGeometry } from './end-harmonics.js';
import { LayerSystem } from './layer-system.js';
import { ModeCircuits } from './mode-circuits.js';
import { type RowLayout, Rows } from './rows.js';
import { type Layers, SleeveAndHub } from './sleeve-and-hub.js';
import type { TunedRotor } from './strong-modes.js';

const endHarmonics = stage((stack: StackGeometry) => new EndHarmonics(stack), { budget: 32 });
const rowsOf = stage((layout: RowLayout) => new Rows(layout), { budget: 256 });

export class ConductingRotor {
  readonly modes: PieceModes;
  /** Absent if all rows of pieces see the same field. */
  readonly rows: Rows | undefined;
  readonly layers: Layers;
  private readonly coupling: ModeCoupling;
  private readonly circuits: ModeCircuits;
  private readonly idleLayers: SleeveAndHub;

  /** `scale` 2 doubles every series. `refine` may ask for other modes than a loss needs. */
  constructor(
    readonly conductors: Conductors,
    source: FieldSource,
    readonly scale: number,
    refine = (series: ModeSeries): ModeSeries => series,
  ) {
    const { core, magnetFace, pieceArc, piecePitch, piecesAcross, surface, bore } = conductors.rotor;
    const { length, pieceLength, piecesAlong } = conductors.rotor;
    const section = { core, magnetFace, pieceArc, piecePitch, piecesAcross };
    this.modes = pieceModes({ section, series: refine(modeSeries(section, source.highestOrder, scale)) });
    this.coupling = source.coupling(this.modes);
    this.circuits = new ModeCircuits(conductors, this.modes);
    const system = new LayerSystem(conductors, scale);
    const radius = (magnetFace + surface) / 2;
    const ends = endHarmonics({ length, radius, clearance: Math.abs(bore - magnetFace), scale });
    this.layers = { conductors, source, system, ends, radius };
    this.idleLayers = new SleeveAndHub(this.layers, 0);
    const layout = { rotor: { length, pieceLength, piecesAlong }, distances: ends.distances, scale };
    this.rows = system.charges > 0 ? rowsOf(layout) : undefined;
  }

  /** It holds until the next call. */
  tunedTo(frequency: number): TunedRotor {
    const { conductors, modes, coupling, circuits, idleLayers, scale } = this;
    const layersConduct = this.layers.system.conducts;
    circuits.tune(frequency);
    const layers = layersConduct ? new SleeveAndHub(this.layers, frequency) : idleLayers;
    return { conductors, modes, coupling, circuits, layers, idleLayers, layersConduct, scale };
  }
}
