/** Thickness in the coordinate u = |ln r|, in which Laplace's equation is Cartesian. */
export function logThickness(from: number, to: number): number {
  return Math.abs(Math.log(to / from));
}
