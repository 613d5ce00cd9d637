/** The field inside arc magnets of unit remanence under a smooth stator, by the scalar potential φ (Zhu and Howe 1993). */
import type { ArcBody } from '../../machine/magnet-body.js';
import { logThickness } from '../../math/log-radius.js';
import { sinc } from '../../math/numbers.js';
import type { Ring } from './ring.js';

/** One odd multiple of the pole pairs. */
export interface MagnetWave {
  /** The amplitude of A = a·sin(order·θ) on the bore. */
  readonly onBore: number;
  /** B less the remanence: the amplitudes of cos(order·θ) outwards, and of sin(order·θ) along θ. */
  demagnetising(radius: number): [radial: number, tangential: number];
}

export function magnetWave(body: ArcBody, ring: Ring, bore: number, order: number): MagnetWave {
  const { polePairs, permeability, corePermeability, core, magnetFace } = ring.input;
  const side = Math.sign(magnetFace - core);
  const [below, above] = [order - body.twist, order + body.twist].map(
    (each) => (2 * polePairs * body.halfArc * sinc(each * body.halfArc)) / Math.PI,
  );
  const [radial, tangential] = [below + above, above - below];
  // The charge inside the magnets has φ = c·r, or c·r·ln r for two poles. Each pair is φ and its slope in u.
  const strength = (radial + order * tangential) / (permeability * (order === 1 ? 2 : 1 - order * order));
  const ofCharge = (radius: number): [number, number] => {
    const log = order === 1 ? Math.log(radius / core) : 1;
    return [strength * radius * log, side * strength * radius * (order === 1 ? log + 1 : 1)];
  };
  // The rest is α·exp(−order·(depth − u)) + β·exp(−order·u). The normal flux is continuous on the face and on the back.
  const gap = order * logThickness(magnetFace, bore);
  const [fall, own, outside] = [Math.exp(-order * ring.depth), permeability * order, order / Math.tanh(gap)];
  const [[onFace, faceSlope], [onBack, backSlope]] = [ofCharge(magnetFace), ofCharge(core)];
  const contrast = permeability / corePermeability;
  const first = [
    own + outside,
    fall * (outside - own),
    side * magnetFace * radial - permeability * faceSlope - outside * onFace,
  ];
  const second = [
    fall * (1 - contrast),
    1 + contrast,
    (permeability * backSlope - side * core * radial) / (order * corePermeability) - onBack,
  ];
  const determinant = first[0] * second[1] - first[1] * second[0];
  const alpha = (first[2] * second[1] - first[1] * second[2]) / determinant;
  const beta = (first[0] * second[2] - first[2] * second[0]) / determinant;
  return {
    onBore: (side * (alpha + beta * fall + onFace)) / Math.sinh(gap),
    demagnetising(radius) {
      const u = logThickness(core, radius);
      const [rising, falling] = [alpha * Math.exp(-order * (ring.depth - u)), beta * Math.exp(-order * u)];
      const [potential, slope] = ofCharge(radius);
      return [
        (-permeability * side * (order * (rising - falling) + slope)) / radius,
        (permeability * order * (rising + falling + potential)) / radius,
      ];
    },
  };
}
