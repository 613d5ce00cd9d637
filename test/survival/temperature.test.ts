import { describe, expect, it } from 'vitest';
import { blanksOf } from '../../src/machine/blanks.js';
import { rotorGeometry } from '../../src/machine/geometry.js';
import { largest, range, sum } from '../../src/math/numbers.js';
import { resolveDesign } from '../../src/study/resolve.js';
import { rotorTemperatures } from '../../src/survival/temperature.js';
import { changed, expectClose, reference } from '../support.js';

const cases = reference('temperature');

function solve(design, sources) {
  const { machine, operatingPoints } = resolveDesign(design);
  const all = { speedRpm: operatingPoints[0].speedRpm, sleeveLossW: 0, hubLossW: 0, ...sources };
  return rotorTemperatures(machine, rotorGeometry(machine), all);
}

/** Our share of the reference's tolerance. */
const MARGIN = 1 / 2;

function expectTemperatures(ours, wanted, base, tolerance) {
  const allowed = MARGIN * tolerance * largest(wanted.map((value) => Math.abs(value - base)));
  const worst = largest(wanted.map((value, place) => Math.abs(ours[place] - value)));
  expect(worst).toBeLessThanOrEqual(allowed);
}

describe.each<any>(cases)('$name', ({ design, sources, expect: wanted, response, tolerance }) => {
  const places = range(sources.segmentLossW.length);
  const cold = { segmentLossW: places.map(() => 0) };
  const { statorTemperatureC } = design.machine.cooling;

  it('matches finite volumes', () => {
    const ours = solve(design, sources);
    expectTemperatures(ours.segmentTemperatureC, wanted.segmentTemperatureC, statorTemperatureC, tolerance);
    expectClose(ours.gapWPerM2K, wanted.gapWPerM2K, 1e-4);
    expectClose(ours.windageLossW, wanted.windageLossW, 1e-4);
  });

  it('matches their response to each source alone', () => {
    const idle = solve(design, cold).segmentTemperatureC;
    const idleWanted = places.map((i) => response.idleC[i] + response.windageKPerW[i] * wanted.windageLossW);
    for (const i of places) expect(idle[i]).toBeCloseTo(idleWanted[i], 0.7);
    const check = (source, kPerW) => {
      const { segmentTemperatureC } = solve(design, { ...cold, ...source });
      const rises = places.map((i) => segmentTemperatureC[i] - idle[i]);
      expectTemperatures(rises, kPerW, 0, tolerance);
    };
    check({ hubLossW: 1 }, response.hubKPerW);
    if (sources.sleeveLossW > 0) check({ sleeveLossW: 1 }, response.sleeveKPerW);
    for (const heated of places) {
      const column = response.segmentKPerW.map((row) => row[heated]);
      check({ segmentLossW: places.map((i) => +(i === heated)) }, column);
    }
  });
});

describe('every shape', () => {
  const iron = { material: 'M19', statorYokeMm: 8, rotorYokeMm: 8 };
  const cooling = { statorTemperatureC: 100, coreKPerW: 0.7, coolantTemperatureC: 60 };
  const sleeve = [
    { thicknessMm: 0.1, material: 'glass-fibre' },
    { thicknessMm: 0, material: 'copper' },
    { thicknessMm: 0.2, material: 'inconel-718' },
  ];
  const [inner, outer] = ['18s8p whole poles, bare', '24s20p outer rotor, cooled yoke'].map(
    (name) => cases.find((each) => each.name === name).design,
  );
  const cut = { circumferentialSegments: 3, axialSegments: 4, glueLineMm: 0.1 };
  const flat = { ...cut, arcFraction: undefined, magnetisation: undefined, widthMm: 16 };
  const ring = { shape: 'ring', arcFraction: 1, circumferentialSegments: 1, glueLineMm: 0 };
  const shaped = (design, magnet, rest = {}) => ({
    ...design,
    machine: { ...design.machine, cooling, magnet: { ...design.machine.magnet, ...magnet }, ...rest },
  });
  const shapes = {
    arc: shaped(inner, cut),
    ring: shaped(inner, ring),
    block: shaped(inner, { ...flat, shape: 'block' }, { iron }),
    loaf: shaped(inner, { ...flat, shape: 'loaf' }, { iron }),
    inset: shaped(inner, { ...cut, arcFraction: 0.7 }, { iron, inset: { heightMm: 2, clearanceMm: 0.3 } }),
    'outer arc': shaped(outer, cut),
    'outer ring': shaped(outer, ring),
    'outer block': shaped(outer, { ...flat, shape: 'block' }, { iron }),
  };

  it.each(Object.entries(shapes))('gives off all the heat that arises in a rotor of shape %s', (_, bare) => {
    for (const design of [bare, changed(bare, { sleeve })]) {
      const { machine } = resolveDesign(design);
      const [{ count }] = blanksOf(machine, rotorGeometry(machine));
      const segmentLossW = range(machine.magnet.circumferentialSegments).map((place) => 0.4 + place ** 2);
      const sleeveLossW = design === bare ? 0 : 17;
      const { toGapW, toCoolantW } = solve(design, { segmentLossW, sleeveLossW, hubLossW: 5 });
      const arising = count * machine.magnet.axialSegments * sum(segmentLossW) + sleeveLossW + 5;
      expectClose(toGapW + toCoolantW, arising, 1e-9);
    }
  });

  it('heats a ring as the closed form for a tube with an insulated bore', () => {
    const design = shaped(inner, ring, { cooling: { statorTemperatureC: 0, gapWPerM2K: 5000 } });
    const [outside, inside, length, conductivity, watts] = [0.0325, 0.0295, 0.118, 8, 100];
    const density = watts / (Math.PI * (outside ** 2 - inside ** 2) * length);
    const logTerm = (inside ** 4 * Math.log(outside / inside)) / (outside ** 2 - inside ** 2);
    const within = (density / conductivity) * ((outside ** 2 - 3 * inside ** 2) / 8 + logTerm / 2);
    const { segmentTemperatureC } = solve(design, { speedRpm: 0, segmentLossW: [watts] });
    expectClose(segmentTemperatureC[0] - watts / (5000 * 2 * Math.PI * outside * length), within, 0.01);
  });

  it('heats a narrow block or loaf as the arc that it resembles', () => {
    const losses = { segmentLossW: [0.1, 0.2, 0.3] };
    const rest = { iron, cooling: { statorTemperatureC: 0 } };
    const arc = solve(shaped(inner, { ...cut, arcFraction: 4 / ((Math.PI * 32.5) / 4) }, rest), losses);
    for (const shape of ['block', 'loaf']) {
      const narrow = solve(shaped(inner, { ...flat, shape, widthMm: 4 }, rest), losses);
      expectClose(narrow.magnetTemperatureC, arc.magnetTemperatureC, 0.01);
    }
  });
});
