import type { RotorGeometry } from '../machine/geometry.js';
import { MU0, TWO_PI } from '../math/constants.js';

/**
 * G: the share that is left of a piece's own inductance, because the short waves that its cuts scatter see the sleeve
 * and the gap, where the Neumann modes assume iron. It is an estimate, from a planar slab at the scattered waves'
 * typical wavenumber. `length` is the piece's, or infinite in 2-D; `diffusivity` is the magnet's μσ.
 */
export function scatterFactor(
  rotor: RotorGeometry,
  length: number,
  relativePermeability: number,
  diffusivity: number,
  frequency: number,
): number {
  const planar = (TWO_PI / rotor.pieceWidth) ** 2 + (TWO_PI / length) ** 2;
  const wavenumber2 = Math.sqrt(planar * planar + (frequency * diffusivity) ** 2);
  const wavenumber = Math.sqrt(wavenumber2);
  let re = wavenumber * Math.tanh(wavenumber * Math.abs(rotor.bore - rotor.surface));
  let im = 0;
  for (let i = rotor.sleeve.length - 1; i >= 0; i--) {
    // Y becomes (Y + g²·T)/(1 + Y·T), with T = tanh(g·t)/g by its Padé approximant in g².
    const { from, to, conductivity } = rotor.sleeve[i];
    const thickness = Math.abs(to - from);
    const diffusion = frequency * MU0 * conductivity;
    const zRe = wavenumber2 * thickness * thickness;
    const zIm = diffusion * thickness * thickness;
    const [topRe, topIm] = [thickness * (1 + zRe / 15), (thickness * zIm) / 15];
    const [bottomRe, bottomIm] = [1 + 0.4 * zRe, 0.4 * zIm];
    const overRe = re * bottomRe - im * bottomIm + wavenumber2 * topRe - diffusion * topIm;
    const overIm = re * bottomIm + im * bottomRe + wavenumber2 * topIm + diffusion * topRe;
    const underRe = bottomRe + re * topRe - im * topIm;
    const underIm = bottomIm + re * topIm + im * topRe;
    const inverse = 1 / (underRe * underRe + underIm * underIm);
    re = (overRe * underRe + overIm * underIm) * inverse;
    im = (overIm * underRe - overRe * underIm) * inverse;
  }
  const depth = wavenumber * rotor.thickness;
  return 1 - re / (depth * (wavenumber / relativePermeability + re / Math.tanh(depth)));
}
