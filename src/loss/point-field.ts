/** The field at one operating point. It is linear in the currents, so it is solved once and then given any. */
import { abs, type Complex, complex, scale } from '../math/complex.js';
import { METRES_PER_MM, MU0 } from '../math/constants.js';
import type { Terminals } from '../supply/types.js';
import type { Assembly, PointAssembly } from './assembly.js';
import { pieceLosses } from './piece-loss.js';
import { type RotorWaves, solveRotorWaves } from './rotor-waves.js';
import { type SlotWaves, solveSlotWaves } from './slot-waves.js';

export interface Excitation {
  /** By Maxwell's stress, with each wave's drag on its own. */
  readonly torque: number;
  /** For each drive, the torque that one more watt lost to its wave would add. */
  readonly levers: Float64Array;
  readonly sleeveLoss: number;
  readonly hubLoss: number;
  readonly toothFluxDensity: number;
  /** The complex field that drives the pieces, for each drive, at its positive frequency. */
  readonly drives: Float64Array;
  /** Each wave's complex H at the bore. */
  readonly boreFields: Float64Array;
}

export class PointField implements Terminals {
  readonly rotorWaves: RotorWaves;
  readonly slotWaves: SlotWaves;
  /** Series turns in a coil side. */
  private readonly turns: number;
  /** Each line's flux linkage per ampere, complex. */
  private readonly inductances: Float64Array;
  readonly magnetLinkage: Complex;

  constructor(
    readonly assembly: Assembly,
    readonly parts: PointAssembly,
  ) {
    const { winding, slots } = assembly.machine;
    this.rotorWaves = solveRotorWaves(assembly, parts);
    this.slotWaves = solveSlotWaves(parts, this.rotorWaves.impedances);
    this.turns = winding.turnsPerCoil / winding.parallelPaths;

    const { linkagePerCurrent, linkageOfMagnets } = this.slotWaves;
    const perPhase = (assembly.rotor.length * this.turns * slots) / winding.phases;
    this.inductances = new Float64Array(2 * parts.plan.lines.length);
    let [magnetRe, magnetIm] = [0, 0];
    parts.plan.blocks.forEach(({ feeds }, block) => {
      for (const { line, amplitude } of feeds) {
        const weight = perPhase * MU0 * this.turns * (amplitude.re ** 2 + amplitude.im ** 2);
        this.inductances[2 * line] += weight * linkagePerCurrent[2 * block];
        this.inductances[2 * line + 1] += weight * linkagePerCurrent[2 * block + 1];
        if (line !== 0) continue;
        magnetRe += linkageOfMagnets[2 * block] * amplitude.re + linkageOfMagnets[2 * block + 1] * amplitude.im;
        magnetIm += linkageOfMagnets[2 * block + 1] * amplitude.re - linkageOfMagnets[2 * block] * amplitude.im;
      }
    });
    this.magnetLinkage = scale(complex(magnetRe, magnetIm), perPhase);
  }

  inductance(line: number): Complex {
    return complex(this.inductances[2 * line], this.inductances[2 * line + 1]);
  }

  torque(currents: readonly Complex[]): number {
    const excitation = this.excite(currents);
    return excitation.torque + pieceLosses(this, excitation, this.parts.response).torque;
  }

  /** The field for these currents, one for each line. */
  excite(currents: readonly Complex[]): Excitation {
    const { blocks, blockStart, waves, driveStart } = this.parts.plan;
    const { impedances, drives: unitDrives, sleeveLosses, hubLosses } = this.rotorWaves;
    const { fieldPerCurrent, fieldOfMagnets, linkagePerCurrent, linkageOfMagnets, smoothPotentials } = this.slotWaves;
    const { machine, rotor } = this.assembly;
    const drives = new Float64Array(unitDrives.length);
    const boreFields = new Float64Array(2 * waves.length);
    const levers = new Float64Array(unitDrives.length / 2);
    let [torque, sleeveLoss, hubLoss, toothFlux] = [0, 0, 0, 0];
    blocks.forEach(({ feeds, magnetOrder, orderClass }, block) => {
      let [currentRe, currentIm] = [0, 0];
      for (const { line, amplitude } of feeds) {
        currentRe += MU0 * this.turns * (amplitude.re * currents[line].re - amplitude.im * currents[line].im);
        currentIm += MU0 * this.turns * (amplitude.re * currents[line].im + amplitude.im * currents[line].re);
      }
      if (magnetOrder === rotor.polePairs) {
        const [re, im] = [linkagePerCurrent[2 * block], linkagePerCurrent[2 * block + 1]];
        const potential = complex(
          linkageOfMagnets[2 * block] + re * currentRe - im * currentIm,
          linkageOfMagnets[2 * block + 1] + re * currentIm + im * currentRe,
        );
        toothFlux = 2 * abs(potential) * Math.abs(Math.sin((Math.PI * orderClass) / machine.slots));
      }
      for (let wave = blockStart[block]; wave < blockStart[block + 1]; wave++) {
        const { order, slip } = waves[wave];
        const [unitRe, unitIm] = [fieldPerCurrent[2 * wave], fieldPerCurrent[2 * wave + 1]];
        const re = fieldOfMagnets[2 * wave] + unitRe * currentRe - unitIm * currentIm;
        const im = fieldOfMagnets[2 * wave + 1] + unitRe * currentIm + unitIm * currentRe;
        boreFields[2 * wave] = re;
        boreFields[2 * wave + 1] = im;
        const power = re * re + im * im;
        sleeveLoss += power * sleeveLosses[wave];
        hubLoss += power * hubLosses[wave];
        // Maxwell's stress: order·Im(H·conj A).
        torque -= order * power * impedances[2 * wave + 1];
        if (order === magnetOrder)
          torque += order * (im * smoothPotentials[2 * block] - re * smoothPotentials[2 * block + 1]);
        // The magnets pay for their part of a wave's loss by drag; the currents' part slips as in an induction machine.
        const ofMagnets = fieldOfMagnets[2 * wave] * re + fieldOfMagnets[2 * wave + 1] * im;
        const lever = power === 0 || slip === 0 ? 0 : (order - (magnetOrder * ofMagnets) / power) / slip;
        const forwardIm = slip < 0 ? -im : im;
        for (let at = 2 * driveStart[wave]; at < 2 * driveStart[wave + 1]; at += 2) {
          levers[at / 2] = lever;
          drives[at] = unitDrives[at] * re - unitDrives[at + 1] * forwardIm;
          drives[at + 1] = unitDrives[at] * forwardIm + unitDrives[at + 1] * re;
        }
      }
    });
    const factor = (Math.PI * rotor.length) / MU0;
    return {
      torque: factor * torque,
      sleeveLoss: factor * sleeveLoss,
      hubLoss: factor * hubLoss,
      toothFluxDensity: toothFlux / (machine.slot.toothWidthMm * METRES_PER_MM),
      drives,
      levers,
      boreFields,
    };
  }
}
