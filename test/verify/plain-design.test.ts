import { describe, expect, it } from 'vitest';
import { evaluateResolved } from '../../src/evaluate/evaluate.js';
import { resolveDesign } from '../../src/study/resolve.js';
import { ourFigures } from '../../src/verify/comparison.js';
import { plainDesign } from '../../src/verify/plain-design.js';
import { plannedSteps } from '../../src/verify/solve.js';
import { expectClose, nair, reference } from '../support.js';

function inTwoDimensions(design): any {
  const resolved = resolveDesign({ ...design, model: { endEffects: false } });
  return { plain: plainDesign(resolved, 0), full: evaluateResolved(resolved).operatingPoints[0] };
}

describe('the problem that both models are given', () => {
  it("keeps nine tenths of an inverter's loss, in a number of steps that can be afforded", () => {
    const point = { speedRpm: 2100, currentRmsA: 39, inverter: { dcLinkV: 320, switchingHz: 16_000 } };
    const { plain, full } = inTwoDimensions({ ...nair(), operatingPoints: [point] });
    expectClose(ourFigures(plain).magnetLossW, full.magnetLossW, 0.1);
    expect(plain.rippleChanges.frequencyShift).toBeLessThanOrEqual(0.03);
    expect(plannedSteps(plain, 1)).toBeLessThan(2000);
  });

  it.each([{ torqueNm: 15 }, { rectifier: { dcCurrentA: 30 } }])(
    'has the loss and torque of a point with %j',
    (load) => {
      const { plain, full } = inTwoDimensions({ ...nair(), operatingPoints: [{ speedRpm: 4500, ...load }] });
      expectClose(ourFigures(plain).magnetLossW, full.magnetLossW, 0.01);
      expectClose(ourFigures(plain).torqueNm, full.torqueNm, 0.001);
    },
  );

  it('has the magnets at the temperature that coupled cooling finds', () => {
    const { design } = reference('temperature')[0];
    const { machine } = design;
    const magnet = { ...machine.magnet, remanencePercentPerK: -0.12, resistivityPercentPerK: 0.07 };
    const cooling = { ...machine.cooling, coupled: true };
    const { plain, full } = inTwoDimensions({ ...design, machine: { ...machine, magnet, cooling } });
    expect(full.magnetTemperatureC).toBeGreaterThan(60);
    expectClose(ourFigures(plain).magnetLossW, full.magnetLossW, 0.001);
    expectClose(ourFigures(plain).torqueNm, full.torqueNm, 0.001);
  });
});
