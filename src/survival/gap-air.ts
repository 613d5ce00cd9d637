/** The air between rotor and stator, as Taylor–Couette flow at 100 °C with no axial draught. Speeds are in rad/s. */
import type { RotorGeometry } from '../machine/geometry.js';
import { power } from '../math/numbers.js';

export const AIR_CONDUCTIVITY = 0.032;
const KINEMATIC_VISCOSITY = 2.3e-5;
const DENSITY = 0.95;
/** Laminar flow only conducts. */
const LAMINAR_NUSSELT = 2;

type Gap = Pick<RotorGeometry, 'side' | 'surface' | 'bore' | 'length'>;

/** From rotor to stator, on the rotor's surface, W/m²K (Becker and Kaye 1962). An outer rotor's flow forms no vortices. */
export function gapHeatTransfer({ side, surface, bore }: Gap, speed: number): number {
  const clearance = Math.abs(bore - surface);
  const taylor = (speed ** 2 * ((surface + bore) / 2) * power(clearance, 3)) / KINEMATIC_VISCOSITY ** 2;
  const withVortices = side === 1 ? Math.min(0.128 * power(taylor, 0.367), 0.409 * power(taylor, 0.241)) : 0;
  return (Math.max(LAMINAR_NUSSELT, withVortices) * AIR_CONDUCTIVITY) / (2 * clearance);
}

/** The air's friction on the rotor's cylinder, W (Bilgen and Boulos 1973). */
export function windageLoss({ surface, bore, length }: Gap, speed: number): number {
  if (speed === 0) return 0;
  const clearance = Math.abs(bore - surface);
  const reynolds = (speed * surface * clearance) / KINEMATIC_VISCOSITY;
  const shape = power(clearance / surface, 0.3);
  const friction = Math.max(
    2 / reynolds,
    (0.515 * shape) / power(reynolds, 0.5),
    (0.0325 * shape) / power(reynolds, 0.2),
  );
  return friction * Math.PI * DENSITY * power(speed, 3) * power(surface, 4) * length;
}
