/** The searches whose growth is measured: for each dimension, one of the usual size and one of ten times that. */
import { integer, type MachineInput, real, type Variables } from 'eddyfront';
import { range } from '../src/math/numbers.js';
import type { LoadedDesign } from '../src/study/types.js';
import { REFERENCE } from './inputs.js';

export const FACTOR = 10;
/** This `model.mesh` gives the reference machine ten times the nodes of the default. */
const TENFOLD_MESH = 3.5;
const STEEL = { material: 'M19', statorYokeMm: 7.94, rotorYokeMm: 9.5 } as const;

export interface Sizes {
  readonly machine: MachineInput;
  readonly designs: number;
  readonly population: number;
  readonly points: number;
  /** In each point's current. */
  readonly harmonics: number;
  /** These two multiply the least and the most pieces. */
  readonly across: number;
  readonly along: number;
  readonly mesh: number;
  /** With steel, each range of thickness and each point needs nonlinear fields of its own. */
  readonly variesThickness: boolean;
}

export interface Pair {
  readonly dimension: string;
  readonly usual: Sizes;
  readonly larger: Sizes;
}

export function usualSizes(steel: boolean, quick: boolean): Sizes {
  const machine = {
    ...REFERENCE.design.machine,
    airGapMm: 0.7,
    sleeve: { thicknessMm: 0.3, conductivitySPerM: 3e4 },
    iron: steel ? STEEL : undefined,
  };
  const [population, designs] = quick ? [10, 20] : [50, 1000];
  const mesh = quick ? 0.5 : 1;
  return { machine, designs, population, points: 2, harmonics: 4, across: 1, along: 1, mesh, variesThickness: !steel };
}

/** Each has a speed and a current of its own, so that no two share a field. */
function operatingPoints({ points, harmonics }: Sizes): LoadedDesign['operatingPoints'] {
  // The orders 5, 7, 11, 13 and so on, which fall as a six-step inverter's do.
  const lines = range(harmonics).map((i) => {
    const forwards = i % 2 === 1;
    const order = 6 * Math.floor(i / 2 + 1) + (forwards ? 1 : -1);
    return { order, sequence: forwards ? ('positive' as const) : ('negative' as const), peakA: 20 / order };
  });
  return range(points).map((i) => ({
    speedRpm: 4500 - (3000 * i) / points,
    currentPeakA: 55 - (30 * i) / points,
    harmonics: lines,
  }));
}

export function designOf(sizes: Sizes): LoadedDesign {
  const { machine, mesh } = sizes;
  return { machine, operatingPoints: operatingPoints(sizes), model: machine.iron ? { mesh } : {} };
}

/** The continuous variables keep the larger searches from running out of designs. */
export function variablesOf({ across, along, variesThickness }: Sizes): Variables {
  return {
    'magnet.circumferentialSegments': integer(across, 4 * across),
    'magnet.axialSegments': integer(along, 8 * along),
    'sleeve.conductivitySPerM': real(1e3, 1e6, { log: true }),
    ...(variesThickness && { 'magnet.thicknessMm': real(2, 5) }),
  };
}

function inSameBore(machine: MachineInput): MachineInput {
  const { slot, winding } = machine;
  return {
    ...machine,
    slots: FACTOR * machine.slots,
    slot: { ...slot, openingMm: slot.openingMm / FACTOR, toothWidthMm: slot.toothWidthMm / FACTOR },
    winding: { ...winding, coilPitch: FACTOR * (winding.coilPitch ?? 1), turnsPerCoil: winding.turnsPerCoil / FACTOR },
  };
}

function withMorePoles(machine: MachineInput): MachineInput {
  const { slots, poles, statorRadiusMm } = machine;
  return { ...machine, slots: FACTOR * slots, poles: FACTOR * poles, statorRadiusMm: FACTOR * statorRadiusMm };
}

export function pairsFrom(usual: Sizes): Pair[] {
  const pair = (dimension: string, change: Partial<Sizes>, from = usual): Pair => ({
    dimension,
    usual: from,
    larger: { ...from, ...change },
  });
  const pairs = [
    pair('designs', { designs: FACTOR * usual.designs }),
    pair('operating points', { points: FACTOR * usual.points }),
    pair('harmonics', { harmonics: FACTOR * usual.harmonics }),
    pair('slots in the same bore', { machine: inSameBore(usual.machine) }),
    pair('slots, poles and radius', { machine: withMorePoles(usual.machine) }),
    pair('pieces across', { across: FACTOR }),
    pair('pieces along', { along: FACTOR }),
  ];
  if (!usual.machine.iron) return pairs;
  // One point is enough to show a field's cost, and halves the wait.
  return [...pairs, pair('mesh nodes', { mesh: TENFOLD_MESH * usual.mesh }, { ...usual, points: 1 })];
}
