/**
 * Polinder 1997: the loss that the current's time harmonics cause in small magnets, as resistances across the
 * magnetising inductance. Three phases, a 1-D field, no space harmonics, slots or end effects. SI units.
 */
import { InputError, rounded } from '../errors.js';
import { abs2, add, type Complex, complex, div, scale, sub } from '../math/complex.js';
import { MU0, TWO_PI } from '../math/constants.js';
import { bridgeCurrent } from './bridge-current.js';
import { between, checkFields, FINITE, NOT_NEGATIVE, POSITIVE, wholeUpTo } from './field-rules.js';

export interface PolinderMachine {
  /** p. */
  readonly polePairs: number;
  /** r, the air gap's radius, m. */
  readonly radius: number;
  /** l, m. */
  readonly length: number;
  /** g, from rotor iron to stator iron, so with the magnet's thickness over its relative permeability, m. */
  readonly gap: number;
  /** l_m, m. */
  readonly magnetThickness: number;
  /** b_m, one piece's width, m. */
  readonly pieceWidth: number;
  /** α_m, the magnets of one pole in mechanical radians: at most π/p. */
  readonly poleArc: number;
  /** ρ_m, Ω·m. */
  readonly resistivity: number;
  /** N, in series in one phase. */
  readonly turns: number;
  /** k_w. */
  readonly windingFactor: number;
}

/** The equivalent circuits of figure 4, without the stator's own resistance and leakage. */
export interface PolinderCircuit {
  /** L_m, H. */
  readonly magnetisingInductance: number;
  /** R_md, Ω. */
  readonly directResistance: number;
  /** R_mq, Ω. */
  readonly quadratureResistance: number;
}

export interface PolinderTest {
  /** Hz. */
  readonly frequency: number;
  /** The rotor's axis that lines up with the field. Default 'd', as in the paper. */
  readonly axis?: 'd' | 'q';
  /** R_s, Ω. Default 0. */
  readonly statorResistance?: number;
  /** L_σ, H. Default 0. */
  readonly leakageInductance?: number;
}

export interface PolinderRectifier {
  /** The electrical frequency, Hz. */
  readonly frequency: number;
  /** A. */
  readonly dcCurrent: number;
  /** The commutation overlap in electrical radians: above 0 and at most π/3. */
  readonly overlap: number;
  /** The delay after natural commutation in electrical radians. Default 0, as for diodes. */
  readonly firingAngle?: number;
}

/** Loss per volume in W/m³ of a long, narrow piece in a uniform field that changes at `fluxDensityRate` T/s (eq. 3). */
export function polinderLossDensity(
  piece: Pick<PolinderMachine, 'pieceWidth' | 'resistivity'>,
  fluxDensityRate: number,
): number {
  checkFields('piece.', piece, { pieceWidth: POSITIVE, resistivity: POSITIVE });
  checkFields('', { fluxDensityRate }, { fluxDensityRate: FINITE });
  return (piece.pieceWidth * fluxDensityRate) ** 2 / (12 * piece.resistivity);
}

function checkMachine(machine: PolinderMachine): void {
  checkFields('machine.', machine, {
    polePairs: wholeUpTo(1000),
    radius: POSITIVE,
    length: POSITIVE,
    gap: POSITIVE,
    magnetThickness: POSITIVE,
    pieceWidth: POSITIVE,
    poleArc: POSITIVE,
    resistivity: POSITIVE,
    turns: POSITIVE,
    windingFactor: { holds: (value) => value > 0 && value <= 1, words: 'above 0 and at most 1' },
  });
  const pitch = Math.PI / machine.polePairs;
  if (machine.poleArc > pitch * (1 + 1e-12)) {
    throw new InputError(
      `machine.poleArc is ${machine.poleArc}, but the pole pitch is only ${rounded(pitch)} mechanical radians.`,
    );
  }
}

/** The magnetising inductance (eq. 19) and the magnet-loss resistances across it (eq. 25). */
export function polinderCircuit(machine: PolinderMachine): PolinderCircuit {
  checkMachine(machine);
  const { polePairs, radius, length, gap, magnetThickness, pieceWidth, resistivity } = machine;
  const sinusoidalTurns = (4 / Math.PI) * machine.windingFactor * machine.turns; // eq. 9
  const winding = radius * length * (sinusoidalTurns / polePairs) ** 2;
  const resistance = (9 * resistivity * Math.PI ** 2 * winding) / (2 * magnetThickness * pieceWidth ** 2);
  const arc = polePairs * machine.poleArc;
  return {
    magnetisingInductance: (3 * MU0 * Math.PI * winding) / (8 * gap),
    directResistance: resistance / (arc + Math.sin(arc)),
    quadratureResistance: resistance / (arc - Math.sin(arc)),
  };
}

/** L_m in parallel with one axis's magnet-loss resistance. */
function gapImpedance(circuit: PolinderCircuit, axis: 'd' | 'q', frequency: number): Complex {
  const resistance = axis === 'd' ? circuit.directResistance : circuit.quadratureResistance;
  const reactance = TWO_PI * frequency * circuit.magnetisingInductance;
  return div(complex(0, reactance * resistance), complex(resistance, reactance));
}

/** Resistance in Ω and inductance in H of two phases in series, with the rotor locked (eqs. 26 and 27). */
export function polinderLockedRotor(
  machine: PolinderMachine,
  test: PolinderTest,
): { resistance: number; inductance: number } {
  checkFields('test.', test, { frequency: POSITIVE });
  const { frequency, axis = 'd', statorResistance = 0, leakageInductance = 0 } = test;
  checkFields(
    'test.',
    { statorResistance, leakageInductance },
    { statorResistance: NOT_NEGATIVE, leakageInductance: NOT_NEGATIVE },
  );
  if (axis !== 'd' && axis !== 'q') throw new InputError(`test.axis is ${String(axis)}, and must be 'd' or 'q'.`);
  const { re, im } = gapImpedance(polinderCircuit(machine), axis, frequency);
  return { resistance: 2 * (statorResistance + re), inductance: 2 * (leakageInductance + im / (TWO_PI * frequency)) };
}

/** Past order 1/overlap the terms fall at least as 1/order², so stopping at this many times that leaves about 1e-4. */
const ORDER_REACH = 10_000;
const HIGHEST_ORDER = 600_000;

/**
 * The whole rotor's magnet loss in watts under a six-pulse bridge with smooth direct current (eq. 24).
 * Orders 6n − 1 and 6n + 1 both reach the rotor at order 6n: their sum pulsates in the q-axis, and their difference
 * in the d-axis.
 */
export function polinderRectifierLoss(machine: PolinderMachine, load: PolinderRectifier): number {
  const circuit = polinderCircuit(machine);
  checkFields('load.', load, {
    frequency: POSITIVE,
    dcCurrent: NOT_NEGATIVE,
    overlap: { holds: (value) => value > 0 && value <= Math.PI / 3, words: 'above 0 and at most π/3 radians' },
  });
  const { frequency, dcCurrent, overlap, firingAngle = 0 } = load;
  checkFields('load.', { firingAngle }, { firingAngle: between(0, Math.PI - overlap) });
  let loss = 0;
  for (let order = 6; order <= Math.min(HIGHEST_ORDER, ORDER_REACH / overlap); order += 6) {
    const [below, above] = [order - 1, order + 1].map((h) => scale(bridgeCurrent(h, firingAngle, overlap), dcCurrent));
    const direct = abs2(sub(above, below)) * gapImpedance(circuit, 'd', order * frequency).re;
    const quadrature = abs2(add(above, below)) * gapImpedance(circuit, 'q', order * frequency).re;
    // 3/2 from the power-invariant Park transform (eq. 21), and 1/2 from the mean over time.
    loss += 0.75 * (direct + quadrature);
  }
  return loss;
}
