/**
 * A field is smooth in the magnets' thickness, so it is solved at a few and interpolated. They form a fixed ladder,
 * 1, 1.25, 1.5, 1.75, 2, 2.5, 3 mm and so on, so that a design's result never depends on which others were evaluated.
 */
import { isSoundPole } from '../../machine/pole-outline.js';
import { METRES_PER_MM } from '../../math/constants.js';
import type { FieldProblem } from './snapshots.js';

/** A stock thickness is solved itself: one field costs less than three, and a range holds few. */
const STOCK_STEP_MM = 0.5;

export interface Node {
  readonly problem: FieldProblem;
  readonly weight: number;
}

/** The problems to solve, by falling weight. A thickness whose neighbours would not fit the rotor is solved itself. */
export function thicknessNodes(problem: FieldProblem): Node[] {
  const { mesh } = problem;
  const wanted = mesh.pole.thickness / METRES_PER_MM;
  const octave = 2 ** Math.floor(Math.log2(wanted));
  const rungs = (wanted < 1.5 * octave ? [1, 1.25, 1.5] : [1.5, 1.75, 2]).map((share) => share * octave);
  const at = (rung: number): FieldProblem => ({
    ...problem,
    mesh: { ...mesh, pole: { ...mesh.pole, thickness: rung * METRES_PER_MM } },
  });
  const own = [...rungs, STOCK_STEP_MM * Math.round(wanted / STOCK_STEP_MM)].find(
    (rung) => Math.abs(wanted / rung - 1) < 1e-9,
  );
  if (own !== undefined) return [{ problem: at(own), weight: 1 }];
  // A parabola in the logarithm follows a field that falls as 1/thickness ten times as closely as a plain one.
  const nodes = rungs.map((rung) => ({
    problem: at(rung),
    weight: rungs.reduce(
      (product, other) => (other === rung ? product : (product * Math.log(wanted / other)) / Math.log(rung / other)),
      1,
    ),
  }));
  if (!nodes.every((node) => isSoundPole(node.problem.mesh.pole))) return [{ problem, weight: 1 }];
  return nodes.sort((a, b) => b.weight - a.weight);
}

/** The weighted sum of records of one form. Their typed arrays are summed as far as all reach, and all else is the first's. */
export function blend<Value>(values: readonly Value[], weights: readonly number[]): Value {
  const [first] = values;
  if (values.length === 1 || typeof first !== 'object' || first === null) return first;
  if (first instanceof Float64Array) {
    const arrays = values as readonly Float64Array[];
    const sum = new Float64Array(Math.min(...arrays.map(({ length }) => length)));
    arrays.forEach((array, node) => {
      for (let i = 0; i < sum.length; i++) sum[i] += weights[node] * array[i];
    });
    return sum as Value;
  }
  const blendField = (name: PropertyKey): unknown =>
    blend(
      values.map((value) => value[name as keyof Value]),
      weights,
    );
  if (Array.isArray(first)) return first.map((_, i) => blendField(i)) as Value;
  return Object.fromEntries(Object.keys(first).map((name) => [name, blendField(name)])) as Value;
}
