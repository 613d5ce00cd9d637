import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/errors.js';
import { evaluate } from '../../src/library/design.js';
import { range, sum } from '../../src/math/numbers.js';
import { nairBoxLoss, nairCurrentDensity, nairWaveLoss, nairWaveSource } from '../../src/papers/nair.js';
import { verdictOf } from '../../src/validate/finding.js';
import { nairDesign, nairFindings, nairFlatCase } from '../../src/validate/nair.js';
import { expectClose, reference } from '../support.js';

const box = { width: 0.02, thickness: 0.003, length: 0.03, resistivity: 1.8e-6 };
const volume = box.width * box.thickness * box.length;
const wave = { fluxDensity: 0.01, wavenumber: 400, frequency: 1000 };
const pointOf = (design) => evaluate(design).operatingPoints[0];

describe("Nair's series", () => {
  // A uniform source gives Saint-Venant's torsion problem, whose constant is 0.1406 for a square and 0.2287 for 2:1.
  it('matches the torsion constant of a rectangle, for each source', () => {
    const square = nairBoxLoss({ ...box, length: box.width }, () => ({ tangential: 0, radial: 100 }));
    expectClose(square.total, (0.1406 * box.width ** 4 * box.thickness * 100 ** 2) / (4 * box.resistivity), 1e-3);
    const oblong = nairBoxLoss({ ...box, length: 2 * box.thickness }, () => ({ tangential: 100, radial: 0 }));
    expectClose(oblong.total, (0.2287 * 2 * box.thickness ** 4 * box.width * 100 ** 2) / (4 * box.resistivity), 1e-3);
    expect([square.tangential, oblong.radial]).toEqual([0, 0]);
  });

  it('reaches the 2-D loss of a whole wavelength in a long piece', () => {
    const k = (2 * Math.PI) / box.width;
    const long = { ...box, length: 100 };
    const depth = (box.thickness / 2 + Math.sinh(2 * k * box.thickness) / (4 * k)) / Math.cosh(k * box.thickness) ** 2;
    const electricField = (2 * Math.PI * wave.frequency * wave.fluxDensity) / k;
    const exact = (electricField ** 2 * box.width * depth * long.length) / (2 * box.resistivity);
    expectClose(nairWaveLoss(long, [{ ...wave, wavenumber: k }], { terms: 120 }).total, exact, 3e-3);
  });

  it('adds waves of one frequency as fields, and others as losses', () => {
    const loss = (...waves) => nairWaveLoss(box, waves, { terms: 12 }).total;
    expectClose(loss(wave, wave), 4 * loss(wave), 1e-9);
    expectClose(loss(wave, { ...wave, frequency: 2000 }), 5 * loss(wave), 1e-9);
    expect(loss(wave, { ...wave, phase: Math.PI })).toBeLessThan(1e-20);
    expect(loss({ ...wave, frequency: 0 })).toBe(0);
  });

  it('has currents whose ∫ρJ² is its loss', () => {
    const source = nairWaveSource(box, [wave], 1e-4);
    const middles = range(12).map((i) => (i + 0.5) / 12);
    const points = middles.flatMap((x) =>
      middles.flatMap((y) => middles.map((z) => ({ x: x * box.width, y: y * box.thickness, z: z * box.length }))),
    );
    const squares = nairCurrentDensity(box, source, points, { terms: 6 }).map((j) => j.x ** 2 + j.y ** 2 + j.z ** 2);
    const integral = (box.resistivity * volume * sum(squares)) / points.length;
    expectClose(integral, nairBoxLoss(box, source, { terms: 6 }).total, 1e-9);
  });

  it.each([
    ['box.width', () => nairWaveLoss({ ...box, width: 0 }, [])],
    ['box.resistivity', () => nairWaveLoss({ ...box, resistivity: NaN }, [wave])],
    ['waves[1].frequency', () => nairWaveLoss(box, [wave, { ...wave, frequency: -1 }])],
    ['terms', () => nairWaveLoss(box, [wave], { terms: 2.5 })],
    ['source(x, y).radial', () => nairBoxLoss(box, () => ({ tangential: 0, radial: NaN }))],
    ['points[0].z', () => nairCurrentDensity(box, nairWaveSource(box, [wave], 0), [{ x: 0, y: 0, z: 1 }])],
  ])('names a bad %s', (field, call) => {
    expect(call).toThrow(InputError);
    expect(call).toThrow(`${field} is`);
  });
});

describe('the full model', () => {
  it.each([
    [1, 1],
    [3, 12],
    [6, 40],
  ])('reaches the series for flat pieces, %i across and %i along', (across, along) => {
    const { design, box, waves } = nairFlatCase(across, along);
    expectClose(pointOf(design).magnetLossW, 80 * across * along * nairWaveLoss(box, waves).total, 0.01);
  });

  it('gives each source its own loss in the series and half of their interaction', () => {
    const { design, box, waves } = nairFlatCase(3, 12);
    const { radial, tangential, interaction } = nairWaveLoss(box, waves);
    const point = pointOf(design);
    expectClose(point.radialSourceLossW, 80 * 36 * (radial + interaction / 2), 0.01);
    // The series is flat and the pieces are not. This part is small, so it is judged against the whole.
    const miss = point.tangentialSourceLossW - 80 * 36 * (tangential + interaction / 2);
    expect(Math.abs(miss)).toBeLessThan(0.001 * point.magnetLossW);
  });

  it("gives each rotor harmonic the series' loss for its wave", () => {
    const { design, box, waves } = nairFlatCase(3, 12);
    for (const { frequencyHz, magnetLossW, wavelengthMm } of pointOf(design).rotorHarmonics.slice(0, 5)) {
      const own = waves.filter(({ frequency }) => Math.abs(frequency - frequencyHz) < 1e-6);
      expectClose(magnetLossW, 80 * 36 * nairWaveLoss(box, own).total, 0.01);
      expectClose(wavelengthMm, (2e3 * Math.PI) / Math.abs(own[0].wavenumber), 1e-9);
    }
  });

  it.each([
    [18, 6, [6, 12, 18, 36, 54]],
    [12, 12, [12, 24, 36]],
  ] as const)('finds the rotor harmonics of section 6.2 with %i slots', (slots, step, major) => {
    const { rotorHarmonics, magnetLossW } = pointOf(nairDesign(slots, { across: 2, along: 3 }));
    expectClose(sum(rotorHarmonics.map((harmonic) => harmonic.magnetLossW)), magnetLossW, 1e-9);
    expect(rotorHarmonics.filter(({ order }) => order % step !== 0)).toEqual([]);
    const whole = pointOf(nairDesign(slots)).rotorHarmonics;
    expect(new Set(whole.slice(0, major.length).map(({ order }) => order))).toEqual(new Set(major));
  });

  it.each([18, 12] as const)('cuts the tangential loss only by axial cuts with %i slots (section 6.1)', (slots) => {
    const [whole, across, along] = [{}, { across: 4 }, { along: 12 }].map((cuts) => pointOf(nairDesign(slots, cuts)));
    expect(across.radialSourceLossW).toBeLessThan(whole.radialSourceLossW / 2);
    expect(across.tangentialSourceLossW).toBeGreaterThan(0.9 * whole.tangentialSourceLossW);
    expect(along.tangentialSourceLossW).toBeLessThan(0.9 * whole.tangentialSourceLossW);
  });

  it.each([18, 12] as const)("matches finite elements for the findings' machine with %i slots", (slots) => {
    const known = reference('resistance-limited').find(({ name }) => name === `${slots}s8p peak load 1x1`);
    expectClose(pointOf(nairDesign(slots)).magnetLossW, known.expect.magnetLossW, known.tolerance);
  });

  it("meets the paper's claims, except the one that its own equation contradicts", () => {
    const others = nairFindings().filter((finding) => verdictOf(finding) !== 'ok');
    expect(others.map((finding) => [finding.quantity, verdictOf(finding)])).toEqual([
      ['loss over the sum of each source alone', 'gap'],
    ]);
  });
});
