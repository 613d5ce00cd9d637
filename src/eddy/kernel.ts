/** The door to kernel/, which solves the eddy currents. It holds one solution at a time. */
import type { EqualArcs } from '../field/source.js';
import { type Address, Kernel } from '../math/wasm.js';
import { coreAdmittance } from '../papers/anglada-transfer.js';
import type { Hub } from '../machine/types.js';
import type { ConductingRotor } from './conducting-rotor.js';
import bytes from './kernel-bytes.js';
import type { EddyPlan } from './plan.js';

/** See kernel/index.ts. */
interface Functions {
  highestScattered(): number;
  solve(reports: boolean): Address;
  amplitudes(): Address;
  torquesPerWatt(): Address;
  sumLosses(): Address;
  pieceLosses(pole: number): Address;
  ownLosses(): Address;
  gains(): Address;
  rowFactors(): Address;
}

/** What a band wave of unit amplitude drives. */
export interface BandWaveCurrents {
  /** Complex: in the first pole, every copy of each mode in turn. */
  readonly currents: Float64Array;
  /** Complex: A on the magnets' face and, over a conducting hub, on their back. */
  readonly drives: readonly number[];
  /** Each mode's watts per unit of its current squared. */
  readonly resistances: Float64Array;
}

/** It is told of each band wave that reaches the magnets. Its arrays hold only during the call. */
export type Listener = (bandWave: number, currents: BandWaveCurrents) => void;

let rotor: ConductingRotor;
let listener: Listener | undefined;
let held: { rotor: ConductingRotor; plan: EddyPlan; impedances: Address } | undefined;

/** The answers to kernel/host.ts, for the rotor in hand. */
const host = {
  admittances(order: number, into: Address): void {
    const { gap, face, mutual, back } = rotor.source.admittances(order);
    const [reals, at] = [kernel.reals, into / 8];
    reals[at] = gap;
    reals[at + 1] = face;
    reals[at + 2] = mutual;
    reals[at + 3] = back;
  },
  overlaps: (order: number, into: Address): void =>
    kernel.reals.set((rotor.coupling.equalArcs as EqualArcs).overlaps(order), into / 8),
  pattern: (order: number, shape: number, into: Address): void =>
    kernel.reals.set(rotor.coupling.pattern(order, shape, 'whole'), into / 8),
  inductance(orderClass: number, chosen: Address, count: number, into: Address): void {
    const size = count * rotor.coupling.modes.copies;
    const modes = kernel.integers.subarray(chosen / 4, chosen / 4 + count);
    rotor.coupling.inductance(orderClass, modes, kernel.view(into, 2 * size * size));
  },
  hubAdmittance(order: number, frequency: number, into: Address): void {
    const { conductivitySPerM: conductivity, relativePermeability } = rotor.conductors.hub as Hub;
    const { core: radius, side } = rotor.conductors.rotor;
    const { re, im } = coreAdmittance(order, frequency, { radius, conductivity, relativePermeability }, side);
    kernel.reals.set([re - order / relativePermeability, im], into / 8);
  },
  firstEndNode: (order: number): number => rotor.ends.weights(order).firstNode,
  endTotals(order: number, into: Address): number {
    const { total } = rotor.ends.weights(order);
    kernel.reals.set(total, into / 8);
    return total.length;
  },
  endProfiles: (order: number, into: Address): void => kernel.reals.set(rotor.ends.profiles(order), into / 8),
  report(bandWave: number, currents: Address, impedance: Address, resistances: Address): void {
    const { count, copies } = rotor.coupling.modes;
    const entries = kernel.view(impedance, 8);
    listener?.(bandWave, {
      currents: kernel.view(currents, 2 * count * copies),
      drives: (rotor.hubConducts ? [2, 3, 6, 7] : [2, 3]).map((at) => entries[at]),
      resistances: kernel.view(resistances, count),
    });
  },
};

export const kernel = new Kernel<Functions>(bytes, host);

/** Makes the kernel hold this solution, unless it does already. Returns the place of the waves' impedances. */
export function holdSolution(forRotor: ConductingRotor, plan: EddyPlan, onCurrents?: Listener): Address {
  if (held?.rotor === forRotor && held.plan === plan && !onCurrents) return held.impedances;
  [rotor, listener, held] = [forRotor, onCurrents, undefined];
  kernel.reset();
  for (const inputs of rotor.inputs) kernel.set(inputs);
  kernel.set(plan.arrays);
  const highestOrder = Math.max(plan.arrays.highestOrder, kernel.call.highestScattered());
  const endNodes = rotor.ends.nodesFor(highestOrder);
  kernel.set({ highestOrder, endNodes, endNodeCount: endNodes.length });
  held = { rotor, plan, impedances: kernel.call.solve(onCurrents !== undefined) };
  return held.impedances;
}
