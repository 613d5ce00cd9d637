/** Our sparse factorisation and solution beside SuperLU's, on the matrices of our own meshes. */
import { spawnSync } from 'node:child_process';
import { InputError } from '../src/errors.js';
import { type Position, positionOf } from '../src/field/elements/gap-band.js';
import { problemOf } from '../src/field/elements/problem.js';
import { meshSector } from '../src/field/elements/sector-mesh.js';
import { type Model, modelOf, Solver } from '../src/field/elements/solver.js';
import { rotorGeometry } from '../src/machine/geometry.js';
import { ZERO } from '../src/math/complex.js';
import { ELEMENT_SIZE } from '../src/math/fronts.js';
import { largest, range } from '../src/math/numbers.js';
import { resolveDesign } from '../src/study/resolve.js';
import { count } from '../src/text/table.js';
import { steelCase, temporaryFile } from './inputs.js';
import { atMost, leastSeconds, type Measure, noted } from './measure.js';
import { PYTHON, runProgram } from './processes.js';

const MOST_RATIO = 2;
const ROTOR_ANGLE = 0.1;
const TRIANGLE_ENTRIES = (ELEMENT_SIZE * (ELEMENT_SIZE + 1)) / 2;

/** Entries that share a place are summed by the reader. */
function entriesOf(model: Model, band: Position, matrices: Float64Array): Record<string, number[]> {
  const unknowns = [...model.unknowns, ...band.unknowns];
  const [rows, columns, values]: number[][] = [[], [], []];
  for (const element of range(unknowns.length / ELEMENT_SIZE)) {
    const own = unknowns.slice(ELEMENT_SIZE * element, ELEMENT_SIZE * (element + 1));
    own.forEach((row, i) =>
      own.forEach((column, j) => {
        if (row < 0 || column < 0) return;
        const [high, low] = [Math.max(i, j), Math.min(i, j)];
        rows.push(row);
        columns.push(column);
        values.push(matrices[TRIANGLE_ENTRIES * element + (high * (high + 1)) / 2 + low]);
      }),
    );
  }
  return { rows, columns, values };
}

export default async function* (quick: boolean): AsyncIterable<Measure> {
  if (spawnSync(PYTHON, ['-c', 'import scipy']).status !== 0) {
    throw new InputError(`${PYTHON} has no SciPy. On Debian or Ubuntu: sudo apt-get install python3-scipy`);
  }
  const { machine } = resolveDesign(steelCase('18s8p, peak load').design);
  const rounds = quick ? 2 : 15;
  for (const fineness of quick ? [1] : [1, 3.5]) {
    const problem = problemOf(machine, rotorGeometry(machine), ZERO, fineness);
    const mesh = meshSector(problem.mesh);
    const [model, band] = [modelOf(mesh, problem.materials), positionOf(mesh, ROTOR_ANGLE)];
    const solver = new Solver(model, band);
    const load = range(mesh.unknownCount).map((unknown) => Math.sin(unknown));
    const loads = Float64Array.from(load.flatMap((value) => [value, 0]));
    const ours = leastSeconds(rounds, () => [solver.factorise(), solver.solveTangent(loads)]);
    const ordering = leastSeconds(rounds, () => positionOf(mesh, ROTOR_ANGLE));

    const file = temporaryFile(
      'matrix.json',
      JSON.stringify({ ...entriesOf(model, band, solver.elementMatrices()), load, rounds }),
    );
    const theirs = JSON.parse(runProgram(PYTHON, ['bench/superlu.py', file]).stdout) as {
      seconds: number;
      solution: number[];
    };
    const solution = solver.solveTangent(loads);
    const difference = largest(theirs.solution.map((value, i) => Math.abs(value - solution[2 * i])));
    if (!(difference < 1e-7 * largest(theirs.solution.map(Math.abs))))
      throw new Error("Our solution is not SuperLU's.");

    const size = `${count(mesh.unknownCount)} unknowns`;
    yield noted(`${size}, SuperLU with its ordering`, 1000 * theirs.seconds, 'ms');
    yield atMost(`${size}, ours with its ordering over that`, (ours + ordering) / theirs.seconds, '×', MOST_RATIO);
    yield noted(`${size}, ours once ordered, as in a Newton step, over that`, ours / theirs.seconds, '×');
  }
}
