import { evaluate } from 'eddyfront';
import { describe, expect, it } from 'vitest';
import { summarise } from '../../src/evaluate/evaluate.js';
import { resolveDesign } from '../../src/study/resolve.js';
import { changed, expectClose, expectReference, reference } from '../support.js';
import { at } from './machines.js';

const cases = reference('buried');
const flat = cases.find(({ name }) => name === '6s4p buried flat, rated, 2 x 4').design;
const vee = cases[0].design;
const solve = (design) => summarise(resolveDesign(design)).operatingPoints[0];
const laidOut = (buried, changes = {}) => changed(flat, { 'machine.buried': buried, ...changes });
const surfaceMm = flat.machine.statorRadiusMm - flat.machine.airGapMm;

it.each<any>(cases)('matches finite elements for $name', (each) => expectReference(solve(each.design), each));

describe('the general form', () => {
  const { widthMm, thicknessMm } = flat.machine.magnet;
  const { bridgeMm, ribMm } = flat.machine.buried;
  const [radius, edge] = [surfaceMm - bridgeMm, ribMm / 2 + widthMm];
  const face = Math.sqrt(radius ** 2 - edge ** 2);
  const blocks = [{ centreMm: [face - thicknessMm / 2, edge - widthMm / 2], directionDeg: 0 }];
  const onBridge = [1, 0.75, 0.5, 0.25, 0]
    .map((share) => face - share * thicknessMm)
    .map((x) => [x, Math.sqrt(radius ** 2 - x ** 2)]);

  it('gives what the flat pole does, from a hole that covers its block and is rounded to hundredths', () => {
    const hole = [[face, ribMm / 2], [face - thicknessMm, ribMm / 2], ...onBridge].map((corner) =>
      corner.map((mm) => Number(mm.toFixed(2))),
    );
    const [general, named] = [solve(laidOut({ blocks, pockets: [hole] })), solve(flat)];
    expectClose(general.torqueNm, named.torqueNm, 0.005);
    general.segmentLossW.forEach((loss, piece) => expectClose(loss, named.segmentLossW[piece], 0.02));
  });

  it('takes a block on the axis, or a spoke, as one conductor with the field of its two halves', () => {
    const [middle, turn] = [0.62 * surfaceMm, Math.SQRT1_2];
    const size = { widthMm: 0.55 * surfaceMm, directionDeg: -45 };
    const spoke = { ...size, centreMm: [middle * turn, middle * turn], thicknessMm: 4 };
    const halfSpoke = { ...size, centreMm: [(middle + 1) * turn, (middle - 1) * turn], thicknessMm: 2 };
    const whole = { centreMm: [face - thicknessMm / 2, 0], directionDeg: 0, widthMm: 2 * widthMm };
    const half = { centreMm: [face - thicknessMm / 2, widthMm / 2], directionDeg: 0 };
    const deep = {
      'machine.iron.rotorYokeMm': 0.7 * surfaceMm,
      'machine.magnet.circumferentialSegments': 1,
      'model.endEffects': false,
    };
    const [ofSpoke, ofHalfSpokes, ofHalves] = [spoke, halfSpoke, half].map((block) =>
      solve(laidOut({ blocks: [block] }, deep)),
    );
    const ofWhole = solve(laidOut({ blocks: [whole] }, { ...deep, 'machine.magnet.circumferentialSegments': 2 }));
    expect(ofSpoke.segmentLossW).toHaveLength(1);
    expect(ofSpoke.torqueNm).toBeGreaterThan(0);
    expectClose(ofSpoke.torqueNm, ofHalfSpokes.torqueNm, 0.005);
    // A cut along the flux leaves the loss of the flux through the spoke, and quarters that of the little flux along it.
    expectClose(ofSpoke.magnetLossW, ofHalfSpokes.magnetLossW, 0.05);
    ofWhole.segmentLossW.forEach((loss, piece) => expectClose(loss, ofHalves.segmentLossW[piece], 0.02));
  });

  it('brakes an idle rotor of two layers under a sleeve by what it loses, and mirrors its pieces', () => {
    const twoLayers = {
      blocks: [
        { centreMm: [0.85 * surfaceMm, 0], directionDeg: 0, widthMm: 0.5 * surfaceMm, thicknessMm: 1.5 },
        { centreMm: [0.62 * surfaceMm, 0.25 * surfaceMm], directionDeg: -20, widthMm: 0.4 * surfaceMm, thicknessMm: 2 },
      ],
      pockets: [
        [
          [0.66, 0.43],
          [0.9, 0.8],
          [0.7, 0.62],
        ].map((corner) => corner.map((share) => share * surfaceMm)),
      ],
    };
    const design = laidOut(twoLayers, {
      'machine.sleeve': { thicknessMm: 0.3, conductivitySPerM: 3e4 },
      'model.reactionField': true,
    });
    const point = solve(at(design, { speedRpm: 6000, currentPeakA: 0 }));
    expect(point.segmentLossW).toHaveLength(6);
    expectClose(-point.torqueNm * 200 * Math.PI, point.totalLossW, 0.01);
    point.segmentLossW.forEach((loss, piece) => expectClose(loss, point.segmentLossW[5 - piece], 0.02));
  });
});

it('ends a pocket at a web where it would cross into the next pole', () => {
  const design = changed(vee, { 'machine.buried.angleDeg': 180, 'machine.magnet.widthMm': 22, 'model.mesh': 0.5 });
  expect(solve(design).torqueNm).toBeGreaterThan(10);
});

it('heats, checks and weighs each block', () => {
  const design = changed(flat, {
    'machine.cooling': { statorTemperatureC: 100, gapWPerM2K: 50 },
    'machine.magnet': { ...flat.machine.magnet, material: 'N42UH', bondLineMm: 0.1, glueConductivityWPerMK: 0.3 },
    'operatingPoints[0].faultCurrentPeakA': 2 * flat.operatingPoints[0].currentPeakA,
  });
  const result: any = evaluate(design);
  const [point] = result.operatingPoints;
  const { magnet, stackLengthMm } = result.machine;
  expectClose(
    result.magnetMassKg,
    8e-9 * magnet.widthMm * magnet.thicknessMm * stackLengthMm * magnet.densityKgPerM3,
    1e-9,
  );
  expect(point.segmentLeastFluxDensityT).toHaveLength(4);
  // The gap resists far more than steel and glue do, so each piece lies just above the temperature of the rotor's surface.
  const surfaceRise = (point.totalLossW + point.windageLossW / 2) / (50 * 2e-6 * Math.PI * surfaceMm * stackLengthMm);
  for (const temperature of point.segmentTemperatureC) {
    expect(temperature - 100).toBeGreaterThan(surfaceRise);
    expect(temperature - 100).toBeLessThan(1.1 * surfaceRise);
  }
});

it.each<any>([
  [{ 'machine.magnet.widthMm': 30 }, /magnet\.widthMm is 30.*into the next pole/],
  [{ 'machine.magnet.widthMm': 100 }, /magnet\.widthMm is 100.*wider than the rotor/],
  [{ 'machine.buried.angleDeg': 10, 'machine.buried.ribMm': 24 }, /buried\.angleDeg is 10.*bridge/],
  [{ 'machine.iron.rotorYokeMm': 10 }, /rotorYokeMm is 10.*counts from the rotor's surface/],
  [{ 'machine.buried.bridgeMm': 0.0015 }, /bridgeMm is 0.0015, which looks like metres/],
  [{ 'machine.buried': { angleDeg: 145, ribMm: 2 } }, /buried\.bridgeMm is missing/],
  [{ 'machine.buried': { angelDeg: 145 } }, /Did you mean angleDeg/],
  [{ 'machine.iron': undefined }, /needs machine\.iron/],
  [
    { 'machine.retention': { interferenceMm: 0.1, temperatureC: 20, overspeed: 1.2 } },
    /bridges of steel, whose stress it does not cover/,
  ],
  [
    { 'machine.buried': { blocks: [{ centreMm: [78, 12], directionDeg: 0 }] } },
    /blocks\[0] reaches .* past the rotor's surface/,
  ],
  [
    { 'machine.buried': { blocks: [{ centreMm: [66, 5], directionDeg: 0 }] } },
    /blocks\[0] reaches .* over the pole's axis/,
  ],
  [
    { 'machine.buried': { blocks: [66, 70].map((x) => ({ centreMm: [x, 0], directionDeg: 0 })) } },
    /blocks\[1] reaches 2.5 mm into blocks\[0]/,
  ],
  [{ 'machine.buried': { blocks: [{ centreMm: [66, 0], directionDeg: 10 }] } }, /directionDeg is 10.*own mirror image/],
  [
    {
      'machine.buried': {
        blocks: [{ centreMm: [66, 0], directionDeg: 0 }],
        pockets: [
          [
            [70, 10],
            [74, 14],
            [74, 10],
            [70, 14],
          ],
        ],
      },
    },
    /pockets\[0] crosses itself/,
  ],
  [
    {
      'machine.buried': {
        blocks: [{ centreMm: [66, 0], directionDeg: 0 }],
        pockets: [
          [
            [0.07, 0.01],
            [0.074, 0.014],
            [0.074, 0.01],
          ],
        ],
      },
    },
    /pockets\[0] has no area/,
  ],
])('refuses %j, and names the dimension', (changes, message) => {
  expect(() => resolveDesign(changed(vee, changes))).toThrow(message);
});
