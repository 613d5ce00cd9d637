import { describe, expect, it } from 'vitest';
import { evaluate, pieceCurrents } from '../../src/library/design.js';
import { abs, complex, div, mul, polar, scale, sub, total } from '../../src/math/complex.js';
import { range, sum } from '../../src/math/numbers.js';
import { gaussLegendre } from '../../src/math/quadrature.js';
import { nairCurrentDensity, nairWaveSource } from '../../src/papers/nair.js';
import { nairFlatCase } from '../../src/validate/nair.js';
import { polinderCase } from '../../src/validate/polinder.js';
import { changed, expectClose, nair, reference } from '../support.js';

const cuts = { 'machine.magnet.circumferentialSegments': 3, 'machine.magnet.axialSegments': 8 };
const ripple = [{ order: 67, sequence: 'positive', peakA: 5 }];
const designs = {
  'inner rotor': nair(cuts),
  '2-D': { ...nair(cuts), model: { endEffects: false } },
  'strong reaction': {
    ...nair({ 'machine.magnet.resistivityOhmM': 4e-7, 'machine.magnet.axialSegments': 4 }),
    operatingPoints: [{ speedRpm: 4500, currentPeakA: 55, harmonics: ripple }],
  },
  'outer rotor': reference('resistance-limited').find(({ name }) => name === '24s20p outer rotor generating 5x10')
    .design,
};

/** The radius at a share of the magnet's thickness, in metres, for a machine with no sleeve. */
function radiusAt({ statorRadiusMm, airGapMm, magnet, rotor }, through) {
  return 1e-3 * (statorRadiusMm + (rotor === 'outer' ? 1 : -1) * (airGapMm + (1 - through) * magnet.thicknessMm));
}

function gauss(count) {
  const { nodes, weights } = gaussLegendre(count);
  return Array.from(nodes, (node, i) => [(node + 1) / 2, weights[i] / 2]);
}

describe.each(Object.entries(designs))('the currents in a piece, %s', (name, design) => {
  const result = evaluate(design);
  const { machine } = result;
  const [point] = result.operatingPoints;
  const currents = pieceCurrents(design);
  const time = 0.013 / point.electricalFrequencyHz;
  const at = (across, through, along) => currents.densityAt({ across, through, along }, [time])[0];
  const arc = (1e-3 * result.pieceWidthMm) / radiusAt(machine, 0.5);
  const [thickness, length] = [1e-3 * machine.magnet.thicknessMm, 1e-3 * result.pieceLengthMm];

  it("lose on average the edge pieces' loss", () => {
    const times = range(211).map((i) => (60 * i) / (211 * point.speedRpm));
    for (const piece of new Set([0, point.segmentLossW.length - 1])) {
      const mean = sum(pieceCurrents(design, { piece }).lossAt(times)) / times.length;
      expectClose(mean, point.segmentLossW[piece], 0.005);
    }
  });

  it('cross no face', () => {
    const inside = Math.hypot(...Object.values(at(0.1, 0.9, 0.2)));
    for (const edge of [0, 1]) {
      expect(Math.abs(at(edge, 0.7, 0.1).circumferential)).toBeLessThan(1e-9 * inside);
      // The polynomials through the thickness meet this condition only as they converge.
      expect(Math.abs(at(0.3, edge, 0.1).radial)).toBeLessThan(0.01 * inside);
      if (name !== '2-D') expect(Math.abs(at(0.3, 0.7, edge).axial)).toBeLessThan(1e-9 * inside);
    }
  });

  it('conserve charge', () => {
    const [across, through, along, step] = [0.3, 0.7, 0.1, 1e-5];
    const radius = (share) => radiusAt(machine, share);
    const change = (value) => value(step) - value(-step);
    const terms = [
      change((d) => radius(through + d) * at(across, through + d, along).radial) /
        (radius(through) * change((d) => radius(through + d))),
      change((d) => at(across + d, through, along).circumferential) / (2 * step * arc * radius(through)),
      change((d) => at(across, through, along + d).axial) / (2 * step * length),
    ];
    expect(Math.abs(sum(terms))).toBeLessThanOrEqual(0.01 * Math.max(...terms.map(Math.abs)));
  });

  it('give the loss of that instant as ∫ρJ²', { timeout: 120_000 }, () => {
    let integral = 0;
    for (const [half, c] of gauss(name === '2-D' ? 1 : 10))
      for (const [through, b] of gauss(6))
        for (const [across, a] of gauss(result.pieceWidthMm > 20 ? 32 : 12)) {
          const size = Math.hypot(...Object.values(at(across, through, half / 2)));
          integral += a * b * c * size ** 2 * radiusAt(machine, through);
        }
    expectClose(integral * arc * thickness * length * machine.magnet.resistivityOhmM, currents.lossAt([time])[0], 0.01);
  });
});

describe('the currents in a piece', () => {
  it("match Nair's series in size and phase where the piece is nearly flat", () => {
    const { design, box, waves } = nairFlatCase(2, 10);
    const currents = pieceCurrents(design);
    const places = [
      { across: 0.1, through: 0.8, along: 0.4 },
      { across: 0.45, through: 0.5, along: 0.1 },
      { across: 0.8, through: 0.3, along: 0.85 },
    ];
    const points = places.map((p) => ({
      x: p.across * box.width,
      y: p.through * box.thickness,
      z: p.along * box.length,
    }));
    // Every rotor frequency is a multiple of 25 Hz, so this span separates the waves.
    const times = range(1009).map((i) => i / (25 * 1009));
    const histories = places.map((place) => currents.densityAt(place, times));
    for (const wave of waves.slice(0, 3)) {
      const ours = histories.flatMap((history) =>
        ['circumferential', 'radial', 'axial'].map((axis) =>
          total(times.map((t, i) => polar((2 * history[i][axis]) / times.length, -2 * Math.PI * wave.frequency * t))),
        ),
      );
      const [now, later] = [0, 0.25 / wave.frequency].map((t) =>
        nairCurrentDensity(box, nairWaveSource(box, [wave], t), points).flatMap(({ x, y, z }) => [x, y, z]),
      );
      const theirs = now.map((value, i) => complex(value, -later[i]));
      // The wave's phase is not known, so one component sets it for all nine.
      const turn = div(ours[2], theirs[2]);
      const errors = theirs.map((value, i) => abs(sub(mul(value, scale(turn, 1 / abs(turn))), ours[i])));
      expect(Math.max(...errors)).toBeLessThan(0.01 * Math.max(...theirs.map(abs)));
    }
  });

  it("count time from the peak of phase A's back-EMF", () => {
    // These two harmonics make a q-axis field cos(6x + 60°), whose rate of change is zero at x = −10°.
    const harmonics = [
      { order: 5, sequence: 'negative', peakA: 10, phaseDeg: 60 },
      { order: 7, sequence: 'positive', peakA: 10, phaseDeg: 60 },
    ] as const;
    const design = changed(
      { ...polinderCase().design, operatingPoints: [{ speedRpm: 60, currentPeakA: 0, harmonics }] },
      { 'model.reactionField': false },
    );
    const [least, most] = pieceCurrents(design).lossAt([-10 / 360, 5 / 360]);
    expect(least).toBeLessThan(0.01 * most);
  });

  it('refuse a piece or a place that does not exist', () => {
    expect(() => pieceCurrents(nair(), { piece: 1 })).toThrow('piece is 1');
    expect(() => pieceCurrents(nair()).densityAt({ across: 2, through: 0, along: 0 }, [0])).toThrow('across is 2');
  });
});
