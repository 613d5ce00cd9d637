import { evaluate } from 'eddyfront';
import { describe, expect, it } from 'vitest';
import { designWinding, windingFactor } from '../../src/machine/winding.js';
import { expectClose, reference } from '../support.js';

describe.each(['resistance-limited', 'reaction-field-2d', 'reaction-field-3d'])('%s', (file) => {
  it.each<any>(reference(file))('matches finite elements for $name', ({ design, expect: wanted, tolerance }) => {
    const [point] = evaluate(design).operatingPoints;
    expectClose(point.magnetLossW, wanted.magnetLossW, tolerance);
    wanted.segmentLossW?.forEach((loss, piece) => {
      expect(Math.abs(point.segmentLossW[piece] - loss)).toBeLessThanOrEqual(
        tolerance * Math.max(...wanted.segmentLossW),
      );
    });
    const sleeve = wanted.sleeveLossW ?? 0;
    expect(Math.abs(point.sleeveLossW - sleeve)).toBeLessThanOrEqual(tolerance * (wanted.magnetLossW + sleeve));
    if (wanted.torqueNm !== undefined) expectClose(point.torqueNm, wanted.torqueNm, 0.02);
  });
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
