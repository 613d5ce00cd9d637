/**
 * G: the share that is left of a piece's own inductance, because the short waves that its cuts scatter see the sleeve
 * and the gap, where the Neumann modes assume iron. It is an estimate, from a planar slab at the scattered waves'
 * typical wavenumber.
 */
import { Reals } from './arrays';
import { add, complex, inverse, mul, re, scale } from './complex';
import { Rotor, Tone } from './plan';

function tanh(x: f64): f64 {
  const fall = Math.exp(-2 * x);
  return (1 - fall) / (1 + fall);
}

export function prepareScatter(tone: Tone, rotor: Rotor): void {
  const across = (2 * Math.PI) / rotor.pieceWidth;
  const along = (2 * Math.PI) / rotor.closingLength;
  const planar = across * across + along * along;
  const diffusion = tone.frequency * rotor.diffusivity;
  tone.wavenumber = Math.sqrt(Math.sqrt(planar * planar + diffusion * diffusion));
  tone.gapAdmittance = tone.wavenumber * tanh(tone.wavenumber * rotor.gap);
  tone.cothDepth = 1 / tanh(tone.wavenumber * rotor.thickness);
}

/** `sleeve` holds each layer's thickness and μ₀σ, from the gap towards the magnets. */
export function scatterFactor(tone: Tone, rotor: Rotor, sleeve: Reals): f64 {
  const wavenumber = tone.wavenumber;
  let admittance = complex(tone.gapAdmittance);
  for (let i = 0; i < sleeve.length; i += 2) {
    // Y becomes (Y + g²·T)/(1 + Y·T), with T = tanh(g·t)/g by its Padé approximant in g².
    const thickness = sleeve[i];
    const square = complex(wavenumber * wavenumber, tone.frequency * sleeve[i + 1]);
    const top = add(complex(thickness), scale(square, thickness * thickness * thickness * (1.0 / 15)));
    const bottom = add(complex(1), scale(square, 0.4 * thickness * thickness));
    admittance = mul(add(mul(admittance, bottom), mul(square, top)), inverse(add(bottom, mul(admittance, top))));
  }
  const outside = re(admittance);
  const inside = wavenumber + rotor.permeability * outside * tone.cothDepth;
  return 1 - (rotor.permeability * outside) / (wavenumber * rotor.thickness * inside);
}
