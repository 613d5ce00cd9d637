import { evaluate } from 'eddyfront';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { changed, expectClose, nair, reference } from '../support.js';
import { designs } from './machines.js';

const MU0 = 4e-7 * Math.PI;
const point = (design) => evaluate(design).operatingPoints[0];
const ripple = (frequencyHz) => ({ 'operatingPoints.0.harmonics': [{ frequencyHz, sequence: 'positive', peakA: 2 }] });
const property = (check, numRuns = 25) => fc.assert(fc.property(designs, check), { seed: 1, numRuns, unbiased: true });

function expectConverged(design) {
  const [usual, doubled] = [1, 2].map((seriesScale) => evaluate(design, { seriesScale }));
  for (const loss of ['totalLossW', 'magnetLossW', 'peakSegmentLossW']) expectClose(usual[loss], doubled[loss], 0.005);
}

describe('doubling every series moves a loss by under 0.5%', () => {
  it.each([
    ['at peak load', {}],
    ['at no load', { 'operatingPoints.0.currentPeakA': 0, 'magnet.circumferentialSegments': 4 }],
    ['for whole poles at 50 kHz', ripple(5e4)],
    ['for 50 pieces in a pole', { 'magnet.circumferentialSegments': 50, 'magnet.axialSegments': 24, ...ripple(5e4) }],
    ['behind copper', { sleeve: { thicknessMm: 0.3, material: 'copper' }, airGapMm: 0.7, ...ripple(2e4) }],
  ])('%s', (_, changes) => expectConverged(nair(changes)));

  it('for 70 mm wide pieces at 50 kHz', () => {
    const { design } = reference('reaction-field-3d').find((row) => row.name.startsWith('70 x 250'));
    expectConverged(changed(design, ripple(5e4)));
  });

  it('for machines of many kinds', () => property(expectConverged, 12));
});

describe('conservation', () => {
  it('pays for all loss at no load by drag', () => {
    property((design) => {
      const idle = point(changed(design, { 'operatingPoints.0.currentPeakA': 0, 'operatingPoints.0.harmonics': [] }));
      expectClose((-idle.torqueNm * idle.speedRpm * Math.PI) / 30, idle.totalLossW, 1e-6);
    });
  });

  it('sums pieces, rows and harmonics to the magnet loss, with none negative', () => {
    property((design) => {
      const result = point(changed(design, { 'operatingPoints.0.harmonics': [] }));
      const { poles, magnet } = design.machine;
      const sum = (values) => values.reduce((a, b) => a + b);
      const { axialSegments: along, circumferentialSegments: across } = magnet;
      const overRows = (rows) => 2 * sum(rows) - (along % 2) * rows[0];
      expectClose(poles * across * overRows(result.rowLossW), result.magnetLossW, 1e-4);
      expectClose(poles * overRows(result.pieceLossW.map(sum)), result.magnetLossW, 1e-4);
      expectClose(sum(result.segmentLossW) / across, Math.max(...result.rowLossW), 1e-12);
      expect(result.peakSegmentLossW).toBe(Math.max(...result.pieceLossW.flat()));
      expectClose(sum(result.rotorHarmonics.map((harmonic) => harmonic.magnetLossW)), result.magnetLossW, 1e-4);
      expect(Math.min(result.magnetLossW, result.sleeveLossW, result.hubLossW)).toBeGreaterThanOrEqual(0);
    });
  });
});

describe('scaling laws', () => {
  it('keeps the same field in a machine twice the size at a quarter of the speed', () => {
    const small = nair({ 'magnet.circumferentialSegments': 3, sleeve: { thicknessMm: 0.3, conductivitySPerM: 8e6 } });
    const doubled = JSON.parse(JSON.stringify(small), (key, value) => (key.endsWith('Mm') ? 2 * value : value));
    const large = changed(doubled, { 'operatingPoints.0.speedRpm': 4500 / 4, 'operatingPoints.0.currentPeakA': 110 });
    expectClose(point(large).totalLossW, 2 * point(small).totalLossW, 1e-6);
    expectClose(point(large).torqueNm, 8 * point(small).torqueNm, 1e-6);
  });

  it('takes a hub that is insulating and highly permeable like no hub', () => {
    const design = nair({ ...ripple(2e4), slots: 12, 'winding.coilPitch': 1 });
    const hub = { conductivitySPerM: 0, relativePermeability: 1e6 };
    expectClose(point(changed(design, { hub })).totalLossW, point(design).totalLossW, 0.003);
  });

  it('takes two parallel paths like half the turns', () => {
    expectClose(
      point(nair({ 'winding.parallelPaths': 2 })).totalLossW,
      point(nair({ 'winding.turnsPerCoil': 3 })).totalLossW,
      1e-12,
    );
  });

  it('gives an outer rotor the loss of an inner one once curvature is slight', () => {
    const wide = {
      slots: 900,
      poles: 400,
      statorRadiusMm: 1675,
      'slot.toothWidthMm': 6,
      'magnet.magnetisation': 'radial',
    };
    const [inner, outer] = ['inner', 'outer'].map((rotor) => point(nair({ ...wide, rotor })));
    expectClose(outer.totalLossW, inner.totalLossW, 0.01);
    expectClose(outer.torqueNm, inner.torqueNm, 0.01);
  });

  it('loses torque with the share of magnet that glue takes', () => {
    const cut = { 'magnet.circumferentialSegments': 8, 'magnet.axialSegments': 12 };
    const [tight, glued] = [0, 0.2].map((glue) => evaluate(nair({ ...cut, 'magnet.glueLineMm': glue })));
    const kept = (glued.pieceWidthMm * glued.pieceLengthMm) / (tight.pieceWidthMm * tight.pieceLengthMm);
    expectClose(glued.pieceLengthMm, (118 - 11 * 0.2) / 12, 1e-12);
    expectClose(glued.torqueNm / tight.torqueNm, kept, 0.015);
  });

  it("shortens a resistive sleeve's loss by Russell and Norsworthy's factor", () => {
    const { design } = reference('reaction-field-3d')[0];
    const sleeved = changed(design, {
      sleeve: { thicknessMm: 0.1, conductivitySPerM: 100 },
      stackLengthMm: 20,
      'model.reactionField': false,
    });
    const half = (4 * 20) / (2 * 32.45);
    const ratio = point(sleeved).sleeveLossW / point(changed(sleeved, { 'model.endEffects': false })).sleeveLossW;
    expectClose(ratio, 1 - Math.tanh(half) / half, 0.005);
  });
});

describe('edges', () => {
  it('loses exactly nothing at standstill on direct current, and still gives torque', () => {
    const result = evaluate(
      nair({ 'operatingPoints.0.speedRpm': 0, sleeve: { thicknessMm: 0.3, conductivitySPerM: 1e6 } }),
    );
    expect([result.totalLossW, result.peakSegmentLossW, result.huangRatio]).toEqual([0, 0, 0]);
    expect(result.torqueNm).toBeGreaterThan(19);
  });

  it('is continuous from standstill', () => {
    const [still, creeping] = [0, 0.001].map((speed) =>
      point(nair({ ...ripple(1e4), 'operatingPoints.0.speedRpm': speed })),
    );
    expectClose(still.totalLossW, creeping.totalLossW, 1e-4);
  });

  it('is finite and continuous for sleeves from 0 to 1e9 S/m', () => {
    const [none, faint, huge] = [0, 1e-3, 1e9].map((conductivitySPerM) =>
      point(nair({ ...ripple(2e4), sleeve: { thicknessMm: 0.3, conductivitySPerM } })),
    );
    expect(none.sleeveLossW).toBe(0);
    expect(faint.sleeveLossW).toBeGreaterThan(0);
    expectClose(faint.totalLossW, none.totalLossW, 1e-6);
    expect(huge.sleeveLossW).toBeLessThan(1e4);
    expect(huge.magnetLossW).toBeGreaterThan(0);
    expect(huge.magnetLossW).toBeLessThan(none.magnetLossW / 100);
  });

  it('takes the worse pole when an even harmonic makes poles differ', () => {
    const second = (phaseDeg) =>
      point(
        nair({
          'operatingPoints.0.harmonics': [
            { order: 2, sequence: 'negative', peakA: 10, phaseDeg },
            { order: 4, sequence: 'positive', peakA: 10 },
            { order: 2.5, sequence: 'positive', peakA: 10 },
          ],
        }),
      );
    expect(second(30).peakOverMean).toBeGreaterThan(1.001);
  });

  it('weights the mean loss, and takes the worst point for the hottest piece', () => {
    const points = [
      { speedRpm: 1000, currentPeakA: 55, weight: 3 },
      { speedRpm: 4500, currentPeakA: 20, currentAngleDeg: 180 },
    ];
    const [slow, fast] = points.map((one) => evaluate({ ...nair(), operatingPoints: [one] }));
    const both = evaluate({ ...nair(), operatingPoints: points });
    expectClose(both.totalLossW, 0.75 * slow.totalLossW + 0.25 * fast.totalLossW, 1e-12);
    expect([both.peakSegmentLossW, both.torqueNm]).toEqual([fast.peakSegmentLossW, slow.torqueNm]);
  });

  it("reads Huang's ratio at the ripple's frequency once that holds the loss", () => {
    const result = evaluate(nair(ripple(20_300)));
    const depth = Math.sqrt((2 * 1.8e-6) / (2 * Math.PI * result.huangFrequencyHz * MU0 * 1.05));
    expectClose(result.huangFrequencyHz, 20_000, 0.05);
    expectClose(result.huangRatio, (0.031 * (Math.PI / 4) * 0.972222) / (2 * depth), 1e-9);
    expectClose(evaluate(nair()).huangRatio, 0.66, 0.01);
  });
});
