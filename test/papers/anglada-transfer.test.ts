import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MU0 } from '../../src/math/constants.js';
import { angladaLayerLosses } from '../../src/papers/anglada.js';
import { expectClose, reference } from '../support.js';

const layer = (radiusMm, conductivity = 0, relativePermeability = 1) => ({
  radius: radiusMm / 1000,
  conductivity,
  relativePermeability,
});

describe('layers against Bessel functions at 80 digits', () => {
  it.each<any>(reference('layers'))('$name', ({ lengthMm, layers, probeRadiusMm, waves, lossW }) => {
    const { byLayer } = angladaLayerLosses({
      length: lengthMm / 1000,
      layers: layers.map((each) => layer(each.outerRadiusMm, each.conductivitySPerM, each.relativePermeability)),
      waves: waves.map(({ order, frequencyHz, peakMilliT }) => ({
        order,
        frequency: frequencyHz,
        fluxDensity: peakMilliT / 1000,
        radius: probeRadiusMm / 1000,
      })),
    });
    const total = lossW.reduce((a, b) => a + b);
    lossW.forEach((loss, i) => expect(Math.abs(byLayer[i] - loss)).toBeLessThanOrEqual(1e-6 * total));
  });
});

/**
 * Each layer's Joule loss per metre under a sheet of 1 A/m, by Runge–Kutta steps through eq. 6 in u = |ln r|.
 * The core must insulate.
 */
function stepped(layers, side, order, frequency) {
  const omega = 2 * Math.PI * frequency;
  // A, then (∂A/∂u)/μr, each as two parts, then the loss so far.
  let state = [1, 0, order / layers[0].relativePermeability, 0, 0];
  const losses = [0];
  layers.slice(1).forEach(({ radius, conductivity, relativePermeability: mu }, i) => {
    const from = layers[i].radius;
    const slope = (u, [a, b, c, d]: number[]) => {
      const weight = omega * conductivity * (from * Math.exp(side * u)) ** 2;
      const [re, im] = [order ** 2 / mu, MU0 * weight];
      return [mu * c, mu * d, re * a - im * b, re * b + im * a, Math.PI * omega * weight * (a * a + b * b)];
    };
    const h = Math.abs(Math.log(radius / from)) / 2000;
    const ahead = (rate, share) => state.map((value, j) => value + share * h * rate[j]);
    state[4] = 0;
    for (let n = 0; n < 2000; n++) {
      const k1 = slope(n * h, state);
      const k2 = slope((n + 0.5) * h, ahead(k1, 0.5));
      const k3 = slope((n + 0.5) * h, ahead(k2, 0.5));
      const k4 = slope((n + 1) * h, ahead(k3, 1));
      state = state.map((value, j) => value + (h * (k1[j] + 2 * k2[j] + 2 * k3[j] + k4[j])) / 6);
    }
    losses.push(state[4]);
  });
  return losses.map((loss) => (loss * (MU0 * layers.at(-1).radius) ** 2) / (state[2] ** 2 + state[3] ** 2));
}

describe('an outer rotor', () => {
  const inside = [layer(50, 7e5, 1.05), layer(49.7, 5.8e7), layer(48, 3e4), layer(47)];

  it.each([
    [1, 50],
    [2, 3000],
    [7, 20_000],
    [40, 100_000],
  ])('matches direct integration at order %d and %d Hz', (order, frequency) => {
    const layers = [layer(70), layer(66, 5e6, 20), ...inside];
    const waves = [{ order, frequency, currentSheet: 1 }];
    const { byLayer } = angladaLayerLosses({ rotor: 'outer', length: 1, layers, waves });
    stepped(layers, -1, order, frequency).forEach((loss, i) => expectClose(byLayer[i], loss, 1e-6));
  });

  it('loses as much in an unbounded yoke as in one many skin depths deep', () => {
    const waves = [{ order: 3, frequency: 500, currentSheet: 1 }];
    const yoke = layer(56, 5e6, 200);
    const { byLayer } = angladaLayerLosses({ rotor: 'outer', length: 1, layers: [yoke, ...inside], waves });
    expectClose(byLayer[0], stepped([layer(66), yoke, ...inside], -1, 3, 500)[1], 1e-6);
  });
});

describe('any stack', () => {
  const decades = (low, high) => fc.integer({ min: low * 100, max: high * 100 }).map((power) => 10 ** (power / 100));
  const material = fc.record({
    depth: decades(-4, 0),
    conductivity: fc.oneof(fc.constant(0), decades(2, 8), decades(2, 8)),
    relativePermeability: fc.oneof(fc.constant(1), decades(0, 4)),
  });
  const stacks = fc.record({
    side: fc.constantFrom(1, -1),
    core: decades(-3, 0),
    materials: fc.array(material, { minLength: 2, maxLength: 6 }),
    order: decades(0, 4).map(Math.round),
    frequency: fc.oneof({ arbitrary: fc.constant(0), weight: 1 }, { arbitrary: decades(-1, 7), weight: 20 }),
    cut: fc.nat(),
    share: fc.integer({ min: 1, max: 99 }).map((percent) => percent / 100),
  });

  it('has finite losses, none negative, that splitting a layer does not change', () => {
    const property = fc.property(stacks, ({ side, core, materials, order, frequency, cut, share }) => {
      let radius = core;
      const layers = materials.map((each) => ({ ...each, radius: (radius *= Math.exp((side * each.depth) / 2)) }));
      const losses = (layers) =>
        angladaLayerLosses({
          rotor: side > 0 ? 'inner' : 'outer',
          length: 1,
          layers,
          waves: [{ order, frequency, currentSheet: 1 }],
        });
      const whole = losses(layers);
      const index = cut % layers.length;
      const inner = layers[index].radius * Math.exp((-side * share * layers[index].depth) / 2);
      const parts = [...losses(layers.toSpliced(index, 0, { ...layers[index], radius: inner })).byLayer];
      parts.splice(index, 2, parts[index] + parts[index + 1]);
      // Rounding acts on the whole power flow, whose reactive part is at most this.
      const permeability = MU0 * Math.max(...layers.map((each) => each.relativePermeability));
      const rounding = (1e-14 * 2 * Math.PI ** 2 * frequency * permeability * radius ** 2) / order;
      whole.byLayer.forEach((loss, i) => {
        expect(Number.isFinite(loss)).toBe(true);
        expect(loss).toBeGreaterThanOrEqual(-rounding);
        expect(Math.abs(parts[i] - loss)).toBeLessThanOrEqual(1e-8 * Math.abs(whole.total) + rounding);
      });
    });
    fc.assert(property, { seed: 2018, numRuns: 1500 });
  });
});
