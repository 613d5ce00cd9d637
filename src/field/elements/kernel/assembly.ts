/** The residual and the tangent of ∫ ν(B)·∇A·∇N on quadratic triangles. Reluctivities are relative, so H is in tesla. */
/* eslint-disable prefer-const -- The host assigns these. */
import { from, Integers, newReals, Reals } from '../../../math/kernel/arrays';

/** The triangles come first, and then the elements of the gap, whose matrices the host writes. */
export let triangleCount: i32 = 0;
export let elementCount: i32 = 0;
/** Six for each element. An unknown of −1 is held at zero. */
export let unknowns: Integers = changetype<Integers>(0);
export let signs: Reals = changetype<Reals>(0);
/** Each triangle's index among the shapes. A shape is its reluctivity, or 0 for steel, a third of its area, and 3 × 12 gradients. */
export let shapeOf: Integers = changetype<Integers>(0);
export let shapes: Reals = changetype<Reals>(0);
const SHAPE_LENGTH = 38;
/** For each piece of the steel's curve, the B at which it starts and the four coefficients of H from there. */
export let curve: Reals = changetype<Reals>(0);
export let curvePieces: i32 = 0;
/** The lower triangle of each element's matrix. */
export let matrices: Reals = changetype<Reals>(0);

let values: Reals = changetype<Reals>(0);
let forces: Reals = changetype<Reals>(0);
let along: Reals = changetype<Reals>(0);

function pieceAt(fluxDensity: f64): Reals {
  let low = 0;
  for (let high = curvePieces; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (curve[5 * middle] <= fluxDensity) low = middle;
    else high = middle;
  }
  return from(curve, 5 * low);
}

/** Adds one quadrature point's forces, and its part of the tangent ν·I + (dH/dB − ν)·b·bᵀ/B². */
function addPoint(gradients: Reals, weight: f64, fixed: f64, matrix: Reals, withTangent: bool): void {
  let x: f64 = 0;
  let y: f64 = 0;
  for (let i = 0; i < 6; i++) {
    x += gradients[2 * i] * values[i];
    y += gradients[2 * i + 1] * values[i];
  }
  let reluctivity = fixed;
  let stiffening: f64 = 0;
  if (fixed == 0) {
    const square = max(x * x + y * y, 1e-24);
    const size = Math.sqrt(square);
    const piece = pieceAt(size);
    const past = size - piece[0];
    reluctivity = (piece[1] + past * (piece[2] + past * (piece[3] + past * piece[4]))) / size;
    stiffening = (weight * (piece[2] + past * (2 * piece[3] + 3 * past * piece[4]) - reluctivity)) / square;
  }
  reluctivity *= weight;
  for (let i = 0; i < 6; i++) {
    along[i] = gradients[2 * i] * x + gradients[2 * i + 1] * y;
    forces[i] += reluctivity * along[i];
  }
  for (let i = 0, at = 0; withTangent && i < 6; i++) {
    const ofX = reluctivity * gradients[2 * i];
    const ofY = reluctivity * gradients[2 * i + 1];
    const ofField = stiffening * along[i];
    for (let j = 0; j <= i; j++, at++)
      matrix[at] += ofX * gradients[2 * j] + ofY * gradients[2 * j + 1] + ofField * along[j];
  }
}

function integrate(triangle: i32, withTangent: bool): void {
  const shape = from(shapes, SHAPE_LENGTH * shapeOf[triangle]);
  const matrix = from(matrices, 21 * triangle);
  const sign = from(signs, 6 * triangle);
  for (let at = 0; withTangent && at < 21; at++) matrix[at] = 0;
  for (let i = 0; i < 6; i++) values[i] *= sign[i];
  for (let point = 0; point < 3; point++)
    addPoint(from(shape, 2 + 12 * point), shape[1], shape[0], matrix, withTangent);
  let isTurned = false;
  for (let i = 0; i < 6; i++) {
    forces[i] *= sign[i];
    if (sign[i] < 0) isTurned = true;
  }
  for (let i = 0, at = 0; withTangent && isTurned && i < 6; i++)
    for (let j = 0; j <= i; j++, at++) matrix[at] *= sign[i] * sign[j];
}

function multiply(element: i32): void {
  const matrix = from(matrices, 21 * element);
  for (let i = 0, at = 0; i < 6; i++, at++) {
    let force: f64 = 0;
    for (let j = 0; j < i; j++, at++) {
      force += matrix[at] * values[j];
      forces[j] += matrix[at] * values[i];
    }
    forces[i] = force + matrix[at] * values[i];
  }
}

/** Finds the matrices of the triangles whose material is linear. */
export function prepare(): void {
  values = newReals(6);
  forces = newReals(6);
  along = newReals(6);
  for (let triangle = 0; triangle < triangleCount; triangle++) integrate(triangle, true);
}

/** Takes the elements' forces from `residual`, which holds the load. `withTangent` renews the steel's matrices. */
export function assemble(potential: Reals, residual: Reals, withTangent: bool): void {
  for (let element = 0; element < elementCount; element++) {
    const places = from(unknowns, 6 * element);
    for (let i = 0; i < 6; i++) {
      values[i] = places[i] < 0 ? 0 : potential[places[i]];
      forces[i] = 0;
    }
    if (element < triangleCount && shapes[SHAPE_LENGTH * shapeOf[element]] == 0) integrate(element, withTangent);
    else multiply(element);
    for (let i = 0; i < 6; i++) if (places[i] >= 0) residual[places[i]] -= forces[i];
  }
}
