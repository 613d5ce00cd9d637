/** What the host sets before it solves, in SI units. A current is μ₀ times itself, as in ../../field/source.ts. */
/* eslint-disable prefer-const -- The host assigns these. */
import { Integers, Reals } from '../../math/kernel/arrays';

export const MU0 = 4e-7 * Math.PI;

export let poles: i32 = 0;
export let piecesAcross: i32 = 0;
export let piecesAlong: i32 = 0;
export let piecePitch: f64 = 0;
export let pieceWidth: f64 = 0;
export let pieceLength: f64 = 0;
export let thickness: f64 = 0;
export let length: f64 = 0;
export let core: f64 = 0;
export let magnetFace: f64 = 0;
export let bore: f64 = 0;
export let magnetConductivity: f64 = 0;
export let magnetPermeability: f64 = 0;
/** Infinite for ideal iron. */
export let hubPermeability: f64 = 0;
export let hubConductivity: f64 = 0;
export let isBuried: bool = false;
export let reactionField: bool = false;
export let endEffects: bool = false;
/** 2 doubles every series. */
export let seriesScale: f64 = 0;

/** From the magnets towards the gap, each layer's inner radius, outer radius and conductivity. */
export let sleeve: Reals = changetype<Reals>(0);
export let sleeveLayers: i32 = 0;

/** The pieces' modes, as ../../field/source.ts describes them. */
export let modeCount: i32 = 0;
export let copies: i32 = 0;
export let modePlaces: Integers = changetype<Integers>(0);
export let realModes: bool = false;
export let equalArcs: bool = false;
export let firstOdd: i32 = 0;
export let eigenvalues: Reals = changetype<Reals>(0);
export let radialNumbers: Integers = changetype<Integers>(0);
export let lumped: Integers = changetype<Integers>(0);

/** The nodes of ../end-harmonics.ts, as orders at `endRadius`, and how many distances a profile has. */
export let endRadius: f64 = 0;
export let endNodes: Reals = changetype<Reals>(0);
export let endNodeCount: i32 = 0;
export let endDistances: i32 = 0;

/** The mesh of ../row-mesh.ts. */
export let rowCount: i32 = 0;
export let rowStarts: Integers = changetype<Integers>(0);
export let nodesBelow: Integers = changetype<Integers>(0);
export let nodeFractions: Reals = changetype<Reals>(0);
export let elementLengths: Reals = changetype<Reals>(0);

/** The arrays of ../plan.ts. */
export let tolerance: f64 = 0;
export let highestOrder: i32 = 0;
export let bandCount: i32 = 0;
export let bandFrequencies: Reals = changetype<Reals>(0);
export let bandStarts: Integers = changetype<Integers>(0);
export let groupWaveStarts: Integers = changetype<Integers>(0);
export let groupPairStarts: Integers = changetype<Integers>(0);
export let bandWaveOrders: Integers = changetype<Integers>(0);
export let bandWaveShapes: Integers = changetype<Integers>(0);
export let highestShape: i32 = 0;
export let bandWaveShares: Reals = changetype<Reals>(0);
export let reachesMagnets: Integers = changetype<Integers>(0);
export let pairWaves: Integers = changetype<Integers>(0);
export let harmonicCount: i32 = 0;
export let waveCount: i32 = 0;
export let waveHarmonics: Integers = changetype<Integers>(0);
export let waveFrequencies: Reals = changetype<Reals>(0);
export let detunings: Reals = changetype<Reals>(0);
export let termCount: i32 = 0;
export let terms: Integers = changetype<Integers>(0);
