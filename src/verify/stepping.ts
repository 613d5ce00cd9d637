/** GetDP's loop over time: turn the rotor, mesh the band again, solve, and write the step's figures. */
import { range } from '../math/numbers.js';
import { FILES } from './files.js';
import { type SetUp, stepCount } from './set-up.js';

/**
 * Backward differences of rising order, as weights of the newest potential and those before. The first step is static.
 * GetDP's own Crank–Nicolson would apply the new band to the old potential, and implicit Euler damps the ripple.
 */
const DIFFERENCES = [[0], [1, -1], [3 / 2, -2, 1 / 2], [11 / 6, -3, 3 / 2, -1 / 3], [25 / 12, -4, 3, -4 / 3, 1 / 4]];
const ORDER = DIFFERENCES.length - 1;

/** The residual over the sources' norm. One more iteration follows, which leaves far less. */
const NEWTON_TOLERANCE = 1e-3;
const MOST_ITERATIONS = 60;

/** The part of ∂a/∂t that earlier steps give. `$c0 * {a}` is the rest. */
export const EARLIER_RATE = range(ORDER)
  .map((i) => `($TimeStep > ${i + 1} ? $c${i + 1} * {a}[${i + 1}] : Vector[0, 0, 0])`)
  .join(' + ');

/** The flux density about which the steel is linearised. A step's first guess continues the last two steps. */
export const GUESS = '($extrapolate ? 2 * {d a}[1] - {d a}[2] : {d a})';

/** Newton's method. A step that has raised the residual is halved, up to four times. */
const NEWTON = `Evaluate[$extrapolate = $TimeStep > 2];
      Generate[S];
      Test[$TimeStep == 1] { GetResidual[S, $sources]; }
      Solve[S];
      Evaluate[$extrapolate = 0, $iterations = 1, $residual = 1e300];
      While[$residual > ${NEWTON_TOLERANCE} * $sources && $iterations < ${MOST_ITERATIONS}] {
        Evaluate[$before = $residual, $halvings = 0];
        Generate[S]; GetResidual[S, $residual];
        While[$residual > $before && $halvings < 4] {
          CopySolution[S, "new"]; AddVector[S, 0.5, "old", 0.5, "new", "half"]; CopySolution["half", S];
          Generate[S]; GetResidual[S, $residual];
          Evaluate[$halvings = $halvings + 1];
        }
        CopySolution[S, "old"]; Solve[S];
        Evaluate[$iterations = $iterations + 1];
      }
      Test[!($residual <= ${NEWTON_TOLERANCE} * $sources)] { Error["Newton's method did not converge in the steel"]; }`;

export function resolution(setUp: SetUp): string {
  const { machine, stepAngle, speed, runInSteps, earlierBy } = setUp;
  const step = stepAngle / speed;
  const startUp = DIFFERENCES.map((row, i) => {
    const values = range(ORDER + 1).map((k) => `$c${k} = ${(row[k] ?? 0) / step}`);
    return `Test[$TimeStep == ${i + 1}] { Evaluate[${values.join(', ')}]; }`;
  });
  return `Resolution { { Name Turn; System { { Name S; NameOfFormulation Eddy; } }
  Operation {
    InitMovingBand2D[Band]; MeshMovingBand2D[Band]; InitSolution[S];
    Evaluate[$iterations = 1];
    TimeLoopTheta[0, ${(stepCount(setUp) - 0.5) * step}, ${step}, 1] {
      ${startUp.join('\n      ')}
      ChangeOfCoordinates[NodesOf[Turning], Rotate[XYZ[], 0, 0, ${stepAngle}]];
      MeshMovingBand2D[Band];
      ${machine.iron ? NEWTON : 'Generate[S]; Solve[S];'}
      Test[$TimeStep > ${runInSteps - earlierBy}] { PostOperation[Figures]; }
      Print[{$TimeStep, $iterations}, Format "%g %g", File "${FILES.steps}"];
    }
  }
} }`;
}
