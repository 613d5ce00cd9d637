/** The field at one operating point. It is linear in the currents about their bias, so it is solved once and then given any. */
import { planEddyCurrents } from '../eddy/plan.js';
import { RotorResponse } from '../eddy/rotor-response.js';
import type { Bias, Line, LoadedField } from '../field/source.js';
import { rememberingRefusals } from '../field/too-large.js';
import type { Winding } from '../machine/winding.js';
import type { Complex } from '../math/complex.js';
import { TWO_PI } from '../math/constants.js';
import { stage } from '../math/stage.js';
import { type Frequencies, frequenciesOf, supplyLines } from '../supply/feed.js';
import type { OperatingPoint, Terminals } from '../supply/types.js';
import type { Assembly } from './assembly.js';

const knownLines = stage(
  ({ frequencies, winding }: { frequencies: Frequencies; winding: Winding }) =>
    supplyLines(frequencies, (frequencies.speedRpm / 60) * winding.polePairs, winding),
  { budget: 100_000, weigh: (lines) => lines.length + 50 },
);

const eddyPlans = stage(rememberingRefusals(planEddyCurrents), {
  budget: 48 * 2 ** 20,
  weigh: (plan) => 200 * plan.arrays.waveCount + 20 * plan.arrays.termCount + 1000,
  points: { usual: 40, most: 4 },
});

export function linesOf({ winding }: Assembly, point: OperatingPoint): readonly Line[] {
  return knownLines({ frequencies: frequenciesOf(point), winding });
}

export class PointField implements Terminals {
  readonly response: RotorResponse;
  readonly loaded: LoadedField;
  readonly magnetLinkage: Complex;
  readonly saliency: Complex;

  constructor(
    readonly assembly: Assembly,
    readonly lines: readonly Line[],
    speedRpm: number,
    readonly bias: Bias,
  ) {
    const source = assembly.field.about(bias);
    const turning = source.turning((TWO_PI * speedRpm) / 60, lines);
    const conducting = assembly.conducting(source, turning.coupling);
    this.response = new RotorResponse(
      conducting,
      eddyPlans({ spectrum: turning.spectrum, scale: conducting.scale, hubConducts: conducting.hubConducts }),
    );
    this.loaded = turning.load(this.response.impedances());
    this.magnetLinkage = this.loaded.magnetLinkage;
    this.saliency = this.loaded.saliency;
  }

  inductance(line: number): Complex {
    return this.loaded.inductance(line);
  }

  torque(currents: readonly Complex[]): number {
    const excitation = this.loaded.excite(currents);
    return excitation.torque + this.response.interferenceTorque(excitation);
  }
}
