import { evaluate } from 'eddyfront';
import { describe, expect, it } from 'vitest';
import { designWinding, windingFactor } from '../../src/machine/winding.js';
import { expectClose, expectReference, reference } from '../support.js';

describe.each(['resistance-limited', 'reaction-field-2d', 'reaction-field-3d', 'wide-poles', 'finite-stack', 'steel'])(
  '%s',
  (file) => {
    it.each<any>(reference(file))('matches finite elements for $name', (each) =>
      expectReference(evaluate(each.design).operatingPoints[0], each),
    );
  },
);

it('meets the 70 × 250 mm poles within 3%, half of their tolerance', () => {
  const cases = reference('reaction-field-3d').filter(({ name }) => name.startsWith('70 x 250'));
  expect(cases).toHaveLength(9);
  for (const { design, expect: wanted } of cases) expectClose(evaluate(design).magnetLossW, wanted.magnetLossW, 0.03);
});

describe('the star of slots', () => {
  it.each<any>(reference('windings'))('matches swat-em for $slots slots and $poles poles', (row) => {
    const winding = designWinding(row);
    expect(winding.factor).toBeCloseTo(row.windingFactor, 5);
    row.byMechanicalOrder.forEach((factor, i) => expect(windingFactor(winding, i + 1)).toBeCloseTo(factor, 5));
  });

  it('fills every slot with as many coil sides as there are layers', () => {
    let found = 0;
    for (let slots = 3; slots <= 36; slots += 3) {
      for (let poles = 2; poles <= 28; poles += 2) {
        for (const layers of [1, 2]) {
          let sides;
          try {
            ({ sides } = designWinding({ slots, poles, phases: 3, layers }));
          } catch (error: any) {
            expect(error.message).toMatch(/no balanced/);
            continue;
          }
          found++;
          for (let slot = 0; slot < slots; slot++)
            expect(sides.filter((side) => side.slot === slot)).toHaveLength(layers);
        }
      }
    }
    expect(found).toBeGreaterThan(150);
  });
});
