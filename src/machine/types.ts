import type { MagnetMaterialName, SleeveMaterialName } from './materials.js';

export interface Slot {
  /** Width of the opening at the stator surface, mm. */
  readonly openingMm: number;
  /** Depth of the tooth tips, mm. 0 for an open slot. */
  readonly openingDepthMm: number;
  /** From the stator surface to the slot's bottom, mm. */
  readonly depthMm: number;
  /** At half the slot body's depth, mm. Slots are modelled as annular sectors. */
  readonly toothWidthMm: number;
}

export interface WindingInput {
  /** 3 (default) or 5. With a `slotTable`, also 6: two three-phase sets. */
  readonly phases?: number;
  /** Coil sides in each slot: 1 or 2 (default). */
  readonly layers?: number;
  /** Coil span in slots. If omitted, the span with the highest winding factor. */
  readonly coilPitch?: number;
  /** Turns in one coil. */
  readonly turnsPerCoil: number;
  /** Parallel paths in each phase. Default 1. */
  readonly parallelPaths?: number;
  /** The coil sides in each slot, such as `['A+ A+', 'A- B+', …]`, in place of the star of slots. */
  readonly slotTable?: readonly string[];
}

export interface MagnetInput {
  /** Radial thickness, mm. A thicker magnet moves the rotor core, never the gap. */
  readonly thicknessMm: number;
  /** Share of the pole pitch that the magnet covers, up to 1. */
  readonly arcFraction: number;
  /** `'radial'`, or `'parallel'` to the pole's axis. */
  readonly magnetisation: 'radial' | 'parallel';
  /** A named material, which supplies the properties that are not given here. */
  readonly material?: MagnetMaterialName;
  /** Remanence, T; at 20 °C if `temperatureC` is given. May be 0, for the armature field alone. */
  readonly remanenceT?: number;
  /** Recoil permeability, relative to free space. */
  readonly relativePermeability?: number;
  /** Resistivity, Ω·m. NdFeB has about 1.6e-6. */
  readonly resistivityOhmM?: number;
  /** Density, kg/m³. Default 7500. */
  readonly densityKgPerM3?: number;
  /** Magnet temperature, °C. It corrects the remanence from its value at 20 °C. */
  readonly temperatureC?: number;
  /** Change of remanence with temperature, %/K. NdFeB has about −0.12. */
  readonly remanencePercentPerK?: number;
  /** Equal, insulated pieces across one pole. Default 1. */
  readonly circumferentialSegments?: number;
  /** Equal, insulated pieces along the stack. Default 1. */
  readonly axialSegments?: number;
  /** Gap between neighbouring pieces, mm. It shrinks the pieces and costs torque. Default 0. */
  readonly glueLineMm?: number;
}

export interface SleeveLayerInput {
  /** Radial thickness, mm. It adds to the magnetic gap. */
  readonly thicknessMm: number;
  /** A named material, in place of `conductivitySPerM`. */
  readonly material?: SleeveMaterialName;
  /** Conductivity, S/m. May be 0. The sleeve is taken as non-magnetic. */
  readonly conductivitySPerM?: number;
  /** A label of your own. The CSV files show it when a study chooses among sleeves. */
  readonly name?: string;
}

export interface Hub {
  /** Conductivity, S/m. Carbon steel has about 5e6. */
  readonly conductivitySPerM: number;
  /** Relative to free space, at the hub's working flux density. */
  readonly relativePermeability: number;
}

/** A surface-magnet machine, as a study gives it. */
export interface MachineInput {
  /** Number of stator slots. */
  readonly slots: number;
  /** Number of poles, not pole pairs. */
  readonly poles: number;
  /** Where the rotor is. Default `'inner'`. */
  readonly rotor?: 'inner' | 'outer';
  /** Radius of the stator surface that faces the gap, mm. */
  readonly statorRadiusMm: number;
  /** Mechanical clearance, mm. Sleeve, magnet and rotor core follow from there, away from the stator. */
  readonly airGapMm: number;
  /** Active length, mm. */
  readonly stackLengthMm: number;
  /** Shape of one stator slot. */
  readonly slot: Slot;
  /** The stator winding. */
  readonly winding: WindingInput;
  /** One pole's magnet, and how it is cut. */
  readonly magnet: MagnetInput;
  /** A retaining sleeve: one layer, or a list from the magnets towards the gap. */
  readonly sleeve?: SleeveLayerInput | readonly SleeveLayerInput[];
  /** A solid rotor core. Without it the core is ideal laminated iron. */
  readonly hub?: Hub;
}

type Filled<T, Optional extends keyof T> = Required<Omit<T, Optional>> & Pick<T, Optional>;

export type WindingSpec = Filled<WindingInput, 'coilPitch' | 'slotTable'>;
export type Magnet = Filled<MagnetInput, 'material' | 'temperatureC' | 'remanencePercentPerK'>;
export type SleeveLayer = Filled<SleeveLayerInput, 'material' | 'name'>;

/** A machine that has been checked, with its defaults filled in. */
export interface Machine extends MachineInput {
  readonly rotor: 'inner' | 'outer';
  readonly winding: WindingSpec;
  readonly magnet: Magnet;
  readonly sleeve?: SleeveLayer | readonly SleeveLayer[];
}
