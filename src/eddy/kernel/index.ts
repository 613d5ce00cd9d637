/** The hot loops, in AssemblyScript with SIMD. src/loss/kernel.ts is their only caller, and describes these exports. */
import { Complexes, Reals } from './arrays';
import { add, complex, mul } from './complex';
import { placeBeat } from './piece-loss';
import { Plan, Rotor } from './plan';
import { tabulate } from './response';
import { prepareScatter } from './scatter';
import { Section } from './section';

export { newReals } from './arrays';
export * from './build-plan';
export { excite } from './excite';
export { ownLoss, pieceLosses } from './piece-loss';
export { projectProfiles, tabulate } from './response';
export { answerWaves } from './rotor-waves';
export { buildSection, newSection, project } from './section';
export { solveSlots } from './slot-waves';

export function newRotor(): Rotor {
  return new Rotor();
}

export function setRotor(
  rotor: Rotor,
  piecesAcross: i32,
  piecePitch: f64,
  pieceWidth: f64,
  closingLength: f64,
  thickness: f64,
  depth: f64,
  gap: f64,
  permeability: f64,
  diffusivity: f64,
  coupling: f64,
  lossFactor: f64,
): void {
  rotor.piecesAcross = piecesAcross;
  rotor.piecePitch = piecePitch;
  rotor.pieceWidth = pieceWidth;
  rotor.closingLength = closingLength;
  rotor.thickness = thickness;
  rotor.depth = depth;
  rotor.gap = gap;
  rotor.permeability = permeability;
  rotor.diffusivity = diffusivity;
  rotor.coupling = coupling;
  rotor.lossFactor = lossFactor;
}

/** All that depends on the magnets, and not on the sleeve's or the hub's conductivity. */
export function prepareMagnets(plan: Plan, section: Section, rotor: Rotor): void {
  for (let i = 0; i < plan.orders.length; i++) {
    const order = plan.orders[i];
    const across = Math.exp(-abs(order.order) * rotor.depth);
    const norm = 1 / (1 + across * across);
    order.ring = (abs(order.order) * (1 - across * across) * norm) / rotor.permeability;
    order.couplingPerRing = rotor.coupling / order.ring;
    order.leak = 2 * across * norm;
  }
  for (let i = 0; i < plan.tones.length; i++) prepareScatter(plan.tones[i], rotor);
  for (let i = 0; i < plan.beats.length; i++) placeBeat(plan.beats[i], rotor);
  tabulate(plan, section, rotor, false);
}

export function eigenvaluesOf(section: Section): Reals {
  return section.eigenvalues;
}

export function shapesOf(section: Section): Reals {
  return section.shapes;
}

export function scatterOf(plan: Plan, tone: i32): f64 {
  return plan.tones[tone].scatter;
}

export function readDrives(plan: Plan, into: Complexes): void {
  for (let i = 0; i < plan.drives.length; i++) into[i] = plan.drives[i].value;
}

/** Writes each wave's potential A and field H at the bore. */
export function readBore(plan: Plan, into: Complexes): void {
  for (let b = 0, i = 0; b < plan.blocks.length; b++) {
    for (const block = plan.blocks[b]; i < block.waveEnd; i++) {
      const wave = plan.waves[i];
      into[2 * i] = add(
        mul(wave.impedance, wave.boreField),
        wave.order == block.magnetOrder ? block.smoothPotential : complex(0),
      );
      into[2 * i + 1] = wave.boreField;
    }
  }
}
