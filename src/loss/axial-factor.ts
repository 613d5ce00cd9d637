/**
 * F = λ²·(1 − tanh(z)/z)/γ², with γ² = λ² + j·diffusion and z = γ·length/2: the mean current in one mode of a piece,
 * over that of an endless piece with no field of its own. It is the axial sum of Nair 2017, eq. 21, in closed form.
 * `diffusion` is ωμσ, and `length` may be infinite. The real and imaginary part go to `into`.
 */
export function axialFactor(eigenvalue: number, diffusion: number, length: number, into: Float64Array): void {
  const size2 = eigenvalue * eigenvalue + diffusion * diffusion;
  let endRe = 1;
  let endIm = 0;
  if (length < Infinity) {
    const size = Math.sqrt(size2);
    const quarter = (length * length) / 4;
    if (size * quarter < 0.01) {
      // The closed form cancels for short pieces: 1 − tanh(z)/z = z²·(1/3 − 2z²/15 + 17z⁴/315 − …).
      const [re, im] = [eigenvalue * quarter, diffusion * quarter];
      into[0] = re * (1 / 3 - (2 / 15) * re + (17 / 315) * (re * re - im * im));
      into[1] = re * im * ((34 / 315) * re - 2 / 15);
      return;
    }
    const zRe = Math.sqrt(((size + eigenvalue) * quarter) / 2);
    const zIm = (diffusion * quarter) / (2 * zRe);
    let tanhRe = 1;
    let tanhIm = 0;
    if (zRe < 8) {
      const fall = Math.exp(-2 * zRe);
      const inverse = 1 / (1 + fall * fall + 2 * fall * Math.cos(2 * zIm));
      tanhRe = (1 - fall * fall) * inverse;
      tanhIm = 2 * fall * Math.sin(2 * zIm) * inverse;
    }
    endRe = 1 - (tanhRe * zRe + tanhIm * zIm) / (size * quarter);
    endIm = (tanhRe * zIm - tanhIm * zRe) / (size * quarter);
  }
  into[0] = (eigenvalue * (endRe * eigenvalue + endIm * diffusion)) / size2;
  into[1] = (eigenvalue * (endIm * eigenvalue - endRe * diffusion)) / size2;
}
