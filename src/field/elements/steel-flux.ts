/** The flux density inside the magnets between saturating steel. */
import { magnetisationAt } from '../../machine/magnet-body.js';
import { poleMagnets } from '../../machine/pole-outline.js';
import { statorRadius } from '../../machine/stator-outline.js';
import { polar } from '../../math/complex.js';
import { METRES_PER_MM, TWO_PI } from '../../math/constants.js';
import { type FluxHistory, readingPoints, stepsPerSlot } from '../flux-history.js';
import { Sampler, stencilAt } from './sampling.js';
import { type FieldProblem, sectorMeshes, snapshotsOf } from './snapshots.js';

export function steelFluxHistory(given: FieldProblem): FluxHistory {
  const problem = { ...given, mesh: { ...given.mesh, resolvesMagnets: true } };
  const { stator, pole, symmetry, fineness } = problem.mesh;
  const { polePairs, windows, ripple } = symmetry;
  const { rotor } = sectorMeshes(problem.mesh);
  const bodies = poleMagnets(pole);
  const readings = bodies.flatMap((body) =>
    readingPoints(body).map((point) => [stencilAt(rotor.cell, point, magnetisationAt(body, point))]),
  );
  const sampler = new Sampler(rotor, readings);
  const bore = statorRadius(stator, 0);
  const perSlot = stepsPerSlot(
    (TWO_PI * bore) / stator.slots,
    stator.slot.openingMm * METRES_PER_MM,
    Math.abs(bore - pole.magnetFace) + pole.thickness / 10,
  );
  const steps = Math.max(3, Math.ceil((fineness * perSlot * stator.slots) / windows));
  // The poles' histories over one window join into one pole's whole period.
  const inSnapshot = (readings.length * windows) / ripple;
  const [values, perTesla, perReal, perImaginary] = [0, 1, 2, 3].map(() => new Float64Array(steps * inSnapshot));
  for (const snapshot of snapshotsOf(problem, steps)) {
    const [field, ofTesla, ofDrive] = [snapshot.potential, snapshot.perTesla, snapshot.perDrive[0]].map((each) =>
      sampler.read(each),
    );
    const { re, im } = polar(1, polePairs * snapshot.angle);
    for (let i = 0, to = snapshot.step * inSnapshot; i < inSnapshot; i++, to++) {
      const polarity = Math.floor(i / readings.length) % 2 === 0 ? 1 : -1;
      values[to] = polarity * field[2 * i];
      perTesla[to] = polarity * ofTesla[2 * i];
      perReal[to] = polarity * (re * ofDrive[2 * i] - im * ofDrive[2 * i + 1]);
      perImaginary[to] = -polarity * (im * ofDrive[2 * i] + re * ofDrive[2 * i + 1]);
    }
  }
  return { magnets: bodies.length, values, perTesla, perReal, perImaginary };
}
