import type { MagnetMaterialName, SleeveMaterialName } from './materials.js';
import type { SteelName } from './steels.js';

export interface Slot {
  /** Width of the opening at the stator surface, mm. */
  readonly openingMm: number;
  /** Depth of the tooth tips, mm. 0 for an open slot. */
  readonly openingDepthMm: number;
  /** From the stator surface to the slot's bottom, mm. */
  readonly depthMm: number;
  /** With `iron` the teeth are parallel-sided. Without it slots are annular sectors, and this holds at half depth, mm. */
  readonly toothWidthMm: number;
  /** Depth of the wedge from the opening's end to the slot's full width, mm. Default 0. It needs `iron`. */
  readonly taperMm?: number;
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
  /** Default `'star'`. Currents, voltages and impedances are one phase's in either connection. */
  readonly connection?: 'star' | 'delta';
  /** The coil sides in each slot, such as `['A+ A+', 'A- B+', …]`, in place of the star of slots. */
  readonly slotTable?: readonly string[];
  /** Resistance of one phase, Ω; at 20 °C if `temperatureC` is given. If omitted, it is estimated from the slot. */
  readonly resistanceOhm?: number;
  /** Bare copper's share of the slot below the tooth tips, for that estimate. If omitted, the estimate assumes 0.4. */
  readonly fillFactor?: number;
  /** Temperature of the copper, °C. It corrects the resistance from its value at 20 °C. */
  readonly temperatureC?: number;
}

/**
 * A ring is one conductor round the whole rotor, and a cylinder a solid two-pole rotor. A block is a rectangle, and a
 * loaf a block whose face follows the gap.
 */
export type MagnetShape = 'arc' | 'ring' | 'block' | 'loaf' | 'cylinder';

/** `'halbach'` turns steadily along the arc, so that the field is strong on the stator's side. */
export type Magnetisation = 'radial' | 'parallel' | 'halbach';

export interface MagnetInput {
  /** Default `'arc'`. A block or a loaf needs `iron`. */
  readonly shape?: MagnetShape;
  /** Radial thickness, at a loaf's centre, mm. A thicker magnet moves the rotor core, never the gap. A cylinder needs none. */
  readonly thicknessMm?: number;
  /** Of an arc: the share of the pole pitch that it covers, up to 1. A ring has 1. */
  readonly arcFraction?: number;
  /** Of an arc or a ring: `'radial'`, `'parallel'` to the pole's axis, or `'halbach'`. */
  readonly magnetisation?: Magnetisation;
  /** Of a block or a loaf, mm. Both are magnetised across their thickness. */
  readonly widthMm?: number;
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
  /** Rise of resistivity from its value at 20 °C, %/K. Only `cooling.coupled` applies it. NdFeB has about 0.07. */
  readonly resistivityPercentPerK?: number;
  /** Intrinsic coercivity Hcj at 20 °C, kA/m. With it, results have a margin against demagnetisation. */
  readonly coercivityKAPerM?: number;
  /** Change of coercivity with temperature, %/K. NdFeB has −0.45 to −0.75. */
  readonly coercivityPercentPerK?: number;
  /** The field at the knee of the demagnetisation curve, as a share of the coercivity. Default 0.9. */
  readonly squareness?: number;
  /** Thickness of the glue between magnets and core, mm. It hinders heat, and is no part of the magnetic gap. */
  readonly bondLineMm?: number;
  /** Of the magnet, W/(m·K). NdFeB has about 8. */
  readonly thermalConductivityWPerMK?: number;
  /** Of the bond line and the glue lines, W/(m·K). Unfilled epoxy has about 0.3. */
  readonly glueConductivityWPerMK?: number;
}

export interface SleeveLayerInput {
  /** Radial thickness, mm. It adds to the magnetic gap. */
  readonly thicknessMm: number;
  /** A named material, which supplies the properties that are not given here. */
  readonly material?: SleeveMaterialName;
  /** Conductivity, S/m. May be 0. The sleeve is taken as non-magnetic. */
  readonly conductivitySPerM?: number;
  /** A label of your own. The CSV files show it when a study chooses among sleeves. */
  readonly name?: string;
  /** Through the layer's thickness, W/(m·K). */
  readonly thermalConductivityWPerMK?: number;
  /** Young's modulus round the hoop, GPa. */
  readonly youngsModulusGPa?: number;
  /** Young's modulus through the thickness of a wound layer, GPa. If omitted, the layer is isotropic. */
  readonly radialModulusGPa?: number;
  /** Radial contraction over hoop extension, under a hoop stress. */
  readonly poissonRatio?: number;
  /** Density, kg/m³. */
  readonly densityKgPerM3?: number;
  /** Linear thermal expansion, 1/K. Steel has 12e-6. */
  readonly expansionPerK?: number;
  /** The hoop stress at which a metal yields or a fibre breaks, MPa, with no safety factor. */
  readonly strengthMPa?: number;
}

/** Where the rotor's heat goes. */
export interface Cooling {
  /** Temperature of the stator's surface at the gap, °C. */
  readonly statorTemperatureC: number;
  /** Heat transfer from rotor to stator, W/(m²·K) of the rotor's surface. If omitted, that of air in a closed gap. */
  readonly gapWPerM2K?: number;
  /** Thermal resistance from the core's surface to the coolant, K/W. If omitted, no heat leaves that way. */
  readonly coreKPerW?: number;
  /** Temperature at the far end of `coreKPerW`, °C. */
  readonly coolantTemperatureC?: number;
  /** Whether remanence and resistivity follow the temperature that is found. Default false. */
  readonly coupled?: boolean;
}

/** How the sleeve is fitted, and the state in which it must hold the magnets. */
export interface Retention {
  /** Radial interference between the magnets and the first layer, at 20 °C, mm. */
  readonly interferenceMm: number;
  /** Temperature of the whole rotor, °C. */
  readonly temperatureC: number;
  /** Multiple of each point's speed at which stress and pressure are found, such as 1.2. */
  readonly overspeed: number;
}

export interface Hub {
  /** Conductivity, S/m. Carbon steel has about 5e6. */
  readonly conductivitySPerM: number;
  /** Relative to free space, at the hub's working flux density. */
  readonly relativePermeability: number;
}

/** Points `[H in A/m, B in T]` of a sheet's magnetisation curve, rising from `[0, 0]`. */
export type BhCurve = readonly (readonly [number, number])[];

/** The laminations of stator and rotor. Give one of `material` and `bhCurve`. */
export interface IronInput {
  /** A named steel. */
  readonly material?: SteelName;
  /** The points, or the path of a data sheet's CSV. */
  readonly bhCurve?: BhCurve | string;
  /** Share of the stack that is steel. Default 1 with `bhCurve`; a named steel brings its own. */
  readonly stackingFactor?: number;
  /** Radial depth behind the slots, mm. */
  readonly statorYokeMm: number;
  /** Radial depth of the rotor core, behind the magnets, mm. */
  readonly rotorYokeMm: number;
}

/** Steel that stands between arc magnets. */
export interface Inset {
  /** Above the core, mm. */
  readonly heightMm: number;
  /** Between its sides and the magnets', at the magnets' face, mm. */
  readonly clearanceMm: number;
}

/** Two blocks in each pole, mirrored about its axis, each with a pocket of air at both ends. For inner rotors. */
export interface BuriedV {
  /** Between the blocks, opening towards the gap, degrees. 180 is flat. */
  readonly angleDeg: number;
  /** The steel between the rotor's surface and the outer corner of a block, mm. */
  readonly bridgeMm: number;
  /** The steel between the two blocks, mm. May be 0. */
  readonly ribMm: number;
}

/** Millimetres from the shaft's axis: x along a north pole's axis, and y towards the next pole. */
export type PolePoint = readonly [x: number, y: number];

export interface BuriedBlock {
  /** A block is mirrored about the pole's axis, unless its centre lies on that axis or on the border between poles. */
  readonly centreMm: PolePoint;
  /** Its magnetisation, across its thickness, from x towards y, degrees. */
  readonly directionDeg: number;
  /** By default `magnet.widthMm` and `magnet.thicknessMm`. */
  readonly widthMm?: number;
  readonly thicknessMm?: number;
}

/** Any blocks and pockets of air, in half a north pole. */
export interface BuriedLayout {
  readonly blocks: readonly BuriedBlock[];
  /** Each pocket's corners, in their order round it. A pocket may cover blocks, and reach past the half pole. */
  readonly pockets?: readonly (readonly PolePoint[])[];
}

export type Buried = BuriedV | BuriedLayout;

/** A machine, as a study gives it. */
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
  /** Saturating steel, solved by finite elements. Without it the iron is ideal. */
  readonly iron?: IronInput;
  /** Steel between arc magnets. It needs `iron`. */
  readonly inset?: Inset;
  /** Blocks inside the rotor's steel. It needs `iron`, and `magnet.shape: 'block'`. */
  readonly buried?: Buried;
  /** With it, results have the temperature of each piece. */
  readonly cooling?: Cooling;
  /** With it, results have the sleeve's stress and the magnets' contact pressure. */
  readonly retention?: Retention;
}

type Filled<T, Optional extends keyof T> = Required<Omit<T, Optional>> & Pick<T, Optional>;

export type WindingSpec = Filled<
  WindingInput,
  'coilPitch' | 'connection' | 'slotTable' | 'resistanceOhm' | 'fillFactor' | 'temperatureC'
>;
/**
 * A block or a loaf has no `arcFraction` or `magnetisation`, so look at `shape` first. Both are typed as present, so
 * that programs written for arcs still compile.
 */
export type Magnet = Filled<
  MagnetInput,
  | 'shape'
  | 'widthMm'
  | 'material'
  | 'temperatureC'
  | 'remanencePercentPerK'
  | 'resistivityPercentPerK'
  | 'coercivityKAPerM'
  | 'coercivityPercentPerK'
  | 'squareness'
  | 'bondLineMm'
  | 'thermalConductivityWPerMK'
  | 'glueConductivityWPerMK'
>;
/** Its file has been read. A named steel keeps only its name. */
export interface Iron extends Filled<IronInput, 'material' | 'bhCurve'> {
  readonly bhCurve?: BhCurve;
}
export interface SleeveLayer extends SleeveLayerInput {
  readonly conductivitySPerM: number;
}

/** A machine that has been checked, with its defaults filled in. */
export interface Machine extends MachineInput {
  readonly rotor: 'inner' | 'outer';
  readonly winding: WindingSpec;
  readonly magnet: Magnet;
  readonly sleeve?: SleeveLayer | readonly SleeveLayer[];
  readonly iron?: Iron;
}
