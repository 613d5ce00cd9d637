import seedrandom from 'seedrandom';
import { expect, it } from 'vitest';
import { positionOf } from '../../src/field/elements/gap-band.js';
import { MagnetBasis } from '../../src/field/elements/magnet-basis.js';
import { MagnetModes } from '../../src/field/elements/magnet-modes.js';
import { problemOf } from '../../src/field/elements/problem.js';
import { meshSector } from '../../src/field/elements/sector-mesh.js';
import { modelOf, Solver } from '../../src/field/elements/solver.js';
import { rotorGeometry } from '../../src/machine/geometry.js';
import { pieceSpan, pointIn, thicknessAt } from '../../src/machine/magnet-body.js';
import { poleDimensions, poleMagnets } from '../../src/machine/pole-outline.js';
import { ZERO } from '../../src/math/complex.js';
import { resolveDesign } from '../../src/study/resolve.js';
import { expectClose } from '../support.js';
import { steelCase } from './machines.js';

const random = seedrandom('kernels');
const randoms = (length) => Float64Array.from({ length }, () => random() - 0.5);

it('solves a mesh so that the elements, summed one by one, give back the load', () => {
  const bhCurve = [
    [0, 0],
    [8000, 10],
  ];
  const iron = { bhCurve, statorYokeMm: 8, rotorYokeMm: 12 };
  const { machine } = resolveDesign(steelCase('12s10p blocks, rated, 1 x 1', { 'machine.iron': iron }));
  const problem = problemOf(machine, rotorGeometry(machine), ZERO, 0.5);
  const mesh = meshSector(problem.mesh);
  const [model, band] = [modelOf(mesh, problem.materials), positionOf(mesh, 0.123)];
  const load = randoms(mesh.unknownCount).map((value) => 1e-7 * value);
  const potential = new Solver(model, band).solve(load, new Float64Array(load.length));

  const forces = new Float64Array(load.length);
  const add = (unknowns, entry) =>
    unknowns.forEach((row, i) =>
      unknowns.forEach((column, j) => row >= 0 && column >= 0 && (forces[row] += entry(i, j) * potential[column])),
    );
  const { shapes, shapeOf, signs, triangleCount }: any = model.inputs;
  for (let triangle = 0; triangle < triangleCount; triangle++) {
    const [fixed, weight, ...gradients] = shapes.subarray(38 * shapeOf[triangle], 38 * (shapeOf[triangle] + 1));
    const product = (i, j) =>
      [0, 1, 12, 13, 24, 25].reduce((total, at) => total + gradients[at + 2 * i] * gradients[at + 2 * j], 0);
    const reluctivity = fixed || 4e-7 * Math.PI * 800;
    add(
      model.unknowns.subarray(6 * triangle, 6 * triangle + 6),
      (i, j) => reluctivity * weight * product(i, j) * signs[6 * triangle + i] * signs[6 * triangle + j],
    );
  }
  for (let element = 0; 6 * element < band.unknowns.length; element++) {
    const lower = (i, j) => band.matrices[21 * element + (i * (i + 1)) / 2 + j];
    add(band.unknowns.subarray(6 * element, 6 * element + 6), (i, j) => lower(Math.max(i, j), Math.min(i, j)));
  }
  expect(Math.max(...forces.map((force, i) => Math.abs(force - load[i])))).toBeLessThan(1e-15);
});

it.each([
  ['12s10p blocks, rated, 1 x 1', 21, 5],
  ['18s8p loaf, peak load, 1 x 1', 22, 6],
  ['24s20p outer, rated, 1 x 1', 23, 7],
])(
  'splits a field over the modes of %s so that their squares sum to its variance in each piece',
  (name, across, through) => {
    const { machine } = resolveDesign(steelCase(name));
    const [body] = poleMagnets(poleDimensions(machine, rotorGeometry(machine)));
    const cuts = { pieces: 3, glue: 2e-4 };
    const field = ([x, y]) => Math.sin(200 * y + 60 * x);
    const basis = new MagnetBasis([body], { across, through });
    const projector = new MagnetModes(basis, cuts);
    projector
      .field()
      .set(basis.coefficients(Float64Array.from(basis.points.flatMap((point) => [field(point as any), 0]))));
    const overlaps = projector.project(0, 'whole');
    const { count, copies, places } = projector.modes;
    const squares = [0, 0, 0];
    for (let at = 0; at < count * copies; at++)
      squares[places[Math.floor(at / copies)] + (at % copies)] += overlaps[2 * at] ** 2;

    const cells = 120;
    squares.forEach((square, piece) => {
      const [from, to] = pieceSpan(body, cuts, piece);
      const sums = [0, 0, 0];
      for (let cell = 0; cell < cells * cells; cell++) {
        const across = from + ((to - from) * ((cell % cells) + 0.5)) / cells;
        const point = pointIn(body, across, (2 * Math.floor(cell / cells) + 1) / cells - 1);
        const stretch =
          body.kind === 'arc'
            ? Math.hypot(...point) ** 2 * body.halfArc * Math.abs(Math.log(body.face / body.back))
            : (body.width / 2) * thicknessAt(body, across);
        sums.forEach(
          (_, power) => (sums[power] += (field(point as any) ** power * stretch * (to - from)) / cells ** 2),
        );
      }
      expectClose(square, sums[2] - sums[1] ** 2 / sums[0], 1e-3);
    });
  },
);
