/** Permeability of free space, H/m. */
export const MU0 = 4e-7 * Math.PI;
export const TWO_PI = 2 * Math.PI;
export const RADIANS_PER_DEGREE = Math.PI / 180;
export const METRES_PER_MM = 1e-3;
