/**
 * The field at one operating point. It is linear in the currents, so it is solved once and then given any.
 * It lives in its plan's workspace, and holds only until that plan is solved again.
 */
import type { Address } from '../eddy/kernel.js';
import type { Plan } from '../eddy/plan.js';
import { type Complex, complex } from '../math/complex.js';
import { METRES_PER_MM, MU0 } from '../math/constants.js';
import type { OperatingPoint, Terminals } from '../supply/types.js';
import { type Assembly, planFor } from './assembly.js';
import { type Workspace, workspaceFor } from './workspace.js';

export interface Excitation {
  /** With the eddy currents' drag. */
  readonly torque: number;
  readonly sleeveLoss: number;
  readonly hubLoss: number;
  readonly toothFluxDensity: number;
  /** Watts in one piece, for each place across each distinct pole. */
  readonly places: number[];
}

export class PointField implements Terminals {
  readonly plan: Plan;
  readonly magnetLinkage: Complex;
  private readonly workspace: Workspace;
  /** Series turns in a coil side. */
  private readonly turns: number;
  /** Turns a slot's mean potential into a phase's flux linkage. */
  private readonly perPhase: number;

  constructor(
    readonly assembly: Assembly,
    point: OperatingPoint,
  ) {
    const { winding, slots } = assembly.machine;
    this.plan = planFor(assembly, point);
    this.workspace = workspaceFor(this.plan);
    this.workspace.solve(assembly);
    this.turns = winding.turnsPerCoil / winding.parallelPaths;
    this.perPhase = (assembly.rotor.length * this.turns * slots) / winding.phases;
    this.magnetLinkage = this.linkage(this.plan.lines.length, this.perPhase);
  }

  private linkage(index: number, factor: number): Complex {
    const { numbers } = this.workspace.kernel;
    const at = (this.workspace.linkages >> 3) + 2 * index;
    return complex(factor * numbers[at], factor * numbers[at + 1]);
  }

  inductance(line: number): Complex {
    return this.linkage(line, this.perPhase * MU0 * this.turns);
  }

  torque(currents: readonly Complex[]): number {
    return this.excite(currents).torque;
  }

  /** The field for these currents, one for each line. The readings below are of the latest. */
  excite(currents: readonly Complex[]): Excitation {
    const { machine, rotor } = this.assembly;
    const { workspace } = this;
    const { call, numbers } = workspace.kernel;
    for (let line = 0, at = workspace.currents >> 3; line < currents.length; line++, at += 2) {
      numbers[at] = MU0 * this.turns * currents[line].re;
      numbers[at + 1] = MU0 * this.turns * currents[line].im;
    }
    call.excite(workspace.address, workspace.currents, workspace.totals);
    const interference = call.pieceLosses(workspace.address, workspace.rotor, workspace.places, workspace.toneLosses);
    const totals = workspace.totals >> 3;
    const factor = (Math.PI * rotor.length) / MU0;
    const toothFlux = 2 * numbers[totals + 3] * Math.abs(Math.sin((Math.PI * rotor.polePairs) / machine.slots));
    return {
      torque: factor * numbers[totals] + interference * machine.poles * rotor.piecesAcross * rotor.piecesAlong,
      sleeveLoss: factor * numbers[totals + 1],
      hubLoss: factor * numbers[totals + 2],
      toothFluxDensity: toothFlux / (machine.slot.toothWidthMm * METRES_PER_MM),
      places: this.places(),
    };
  }

  private places(): number[] {
    const { numbers } = this.workspace.kernel;
    const first = this.workspace.places >> 3;
    const places: number[] = [];
    for (let i = 0; i < this.plan.distinctPoles * this.assembly.rotor.piecesAcross; i++)
      places.push(numbers[first + i]);
    return places;
  }

  /** Each tone's part of the mean piece's loss. */
  get toneLosses(): Float64Array {
    const first = this.workspace.toneLosses >> 3;
    return this.workspace.kernel.numbers.subarray(first, first + this.plan.tones.length);
  }

  /** The part of each place's loss that the radial flux density drives. It spoils the other readings of loss. */
  radialPlaces(): number[] {
    const { workspace } = this;
    return workspace.withRadialTables(this.assembly, () => {
      workspace.kernel.call.pieceLosses(workspace.address, workspace.rotor, workspace.places, workspace.toneLosses);
      return this.places();
    });
  }

  /** In proportion to what a wave would lose in the magnets, were it alone in its tone. */
  ownLoss(wave: number): number {
    return this.workspace.kernel.call.ownLoss(this.workspace.address, wave);
  }

  /** G of one tone. */
  scatter(tone: number): number {
    return this.workspace.kernel.call.scatterOf(this.workspace.address, tone);
  }

  private read(count: number, write: (plan: Address, into: Address) => void): Complex[] {
    const { kernel, address } = this.workspace;
    const into = kernel.call.newReals(2 * count);
    write(address, into);
    const values = kernel.copyOut(into, 2 * count);
    return Array.from({ length: count }, (_, i) => complex(values[2 * i], values[2 * i + 1]));
  }

  /** The field that each of the plan's drives has, at its positive frequency. */
  drives(): Complex[] {
    return this.read(this.plan.drives.length, this.workspace.kernel.call.readDrives);
  }

  /** Each wave's potential A and field H at the bore. */
  atBore(): { potential: Complex; field: Complex }[] {
    const values = this.read(2 * this.plan.waves.length, this.workspace.kernel.call.readBore);
    return this.plan.waves.map((_, i) => ({ potential: values[2 * i], field: values[2 * i + 1] }));
  }
}
