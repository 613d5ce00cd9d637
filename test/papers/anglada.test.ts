import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/errors.js';
import { angladaNoLoadWaves } from '../../src/library/anglada-no-load.js';
import { evaluate, fieldWaves } from '../../src/library/design.js';
import { angladaLayerLosses } from '../../src/papers/anglada.js';
import { angladaPermeance } from '../../src/papers/anglada-permeance.js';
import { angladaFindings } from '../../src/validate/anglada.js';
import { verdictOf } from '../../src/validate/finding.js';
import { expectClose, nair } from '../support.js';

const layer = (radiusMm, conductivity = 0, relativePermeability = 1) => ({
  radius: radiusMm / 1000,
  conductivity,
  relativePermeability,
});

describe('the full model, with a nearly smooth stator and no ends', () => {
  const [bore, opening, turns, hertz] = [31.15, 0.05, 7, 1000];

  /** The waves of a 12-slot, 8-pole winding of tooth coils, for a current of this signed harmonic order. */
  function sheetWaves(harmonic, peakA) {
    return Array.from({ length: 201 }, (_, i) => {
      const space = 3 * (i - 100) + 1;
      const order = 4 * Math.abs(space);
      const half = (order * opening) / (2 * bore);
      // Each phase has 8 coil sides, and every order has the winding factor sin 60°.
      const ampereTurns = 1.5 * 8 * turns * peakA * Math.sin(Math.PI / 3) * (Math.sin(half) / half);
      const currentSheet = ampereTurns / (Math.PI * bore * 1e-3);
      return { order, frequency: Math.abs(harmonic - space) * hertz, currentSheet };
    });
  }

  function both(rotor, { copper = 0, fibre = 0, magnet = 1e-9, rippleA = 0 }) {
    const at = (depthMm) => bore + (rotor === 'inner' ? -depthMm : depthMm);
    const full = evaluate({
      machine: {
        slots: 12,
        poles: 8,
        rotor,
        statorRadiusMm: bore,
        airGapMm: 0.8,
        stackLengthMm: 109,
        slot: { openingMm: opening, openingDepthMm: 1, depthMm: 10, toothWidthMm: 7 },
        winding: { layers: 2, coilPitch: 1, turnsPerCoil: turns },
        magnet: {
          thicknessMm: 4,
          arcFraction: 1,
          magnetisation: 'radial',
          remanenceT: 0,
          relativePermeability: 1.07,
          resistivityOhmM: 1 / magnet,
        },
        sleeve: [
          { thicknessMm: 0.2, conductivitySPerM: copper },
          { thicknessMm: 2, conductivitySPerM: fibre },
        ],
        hub: { conductivitySPerM: 6.7e6, relativePermeability: 750 },
      },
      operatingPoints: [
        {
          speedRpm: 15 * hertz,
          currentPeakA: 80,
          harmonics: rippleA ? [{ order: 5, sequence: 'negative', peakA: rippleA }] : [],
        },
      ],
      model: { endEffects: false },
    });
    const stack = {
      rotor,
      length: 0.109,
      layers: [
        layer(at(7), 6.7e6, 750),
        layer(at(3), magnet, 1.07),
        layer(at(2.8), copper),
        layer(at(0.8), fibre),
        layer(bore),
      ],
    };
    const waves = [...sheetWaves(1, 80), ...sheetWaves(-5, rippleA)];
    const [hub, , shield, band] = angladaLayerLosses({ ...stack, waves }).byLayer;
    return { full, hub, sleeve: shield + band, stack, waves };
  }

  describe.each(['inner', 'outer'])('and an %s rotor', (rotor) => {
    it('reaches the transfer matrices for a solid hub', () => {
      const { full, hub } = both(rotor, { rippleA: 5 });
      expectClose(full.hubLossW, hub, 1e-3);
    });

    it('reaches them for a copper shield under carbon fibre, and for the hub behind it', () => {
      const { full, hub, sleeve } = both(rotor, { copper: 5.8e7, fibre: 2.2e4, rippleA: 5 });
      expectClose(full.sleeveLossW, sleeve, 1e-3);
      expectClose(full.hubLossW, hub, 1e-3);
    });

    // Orders 8 and 16 fit a pole exactly, so they drive no net current in it and the cuts between poles do nothing.
    function expectRing(magnet, share) {
      const { full, stack, waves } = both(rotor, { fibre: 2.2e4, magnet });
      const isThird = (frequency) => Math.abs(frequency - 3 * hertz) < 1e-6;
      const ring = angladaLayerLosses({ ...stack, waves: waves.filter(({ frequency }) => isThird(frequency)) });
      const third = full.operatingPoints[0].rotorHarmonics.find(({ frequencyHz }) => isThird(frequencyHz));
      expectClose(third.magnetLossW, ring.byLayer[1], share);
    }

    it('reaches them for whole poles that act as an uncut ring, while their reaction is weak', () => {
      expectRing(1e3, 1e-3);
      expectRing(1e5, 0.02);
    });

    // w/2δ is 1 for the inner rotor and 1.4 for the outer.
    it('reaches them for such poles when their reaction is strong', () => expectRing(0.77e6, 0.02));
  });
});

describe('the complex permeance', () => {
  it.each([0.1, 1, 4])("has Carter's factor as its mean, for an opening of %d gaps", (ratio) => {
    const [gap, half] = [0.02, ratio / 2];
    const lost = (4 / Math.PI) * (half * Math.atan(half) - Math.log(Math.hypot(1, half))) * gap;
    const input = { slots: 12, slotOpening: ratio * gap, statorRadius: 1, coreRadius: Math.exp(-gap), radius: 1 };
    expectClose(1 - angladaPermeance(input).mean, lost / (Math.PI / 6), 1e-6);
  });

  it.each(['inner', 'outer'] as const)('is reached by the full model for wide poles on an %s rotor', (rotor) => {
    const machine = {
      slots: 48,
      poles: 2,
      rotor,
      statorRadiusMm: 200,
      airGapMm: 2,
      stackLengthMm: 100,
      slot: { openingMm: 4, openingDepthMm: 12, depthMm: 30, toothWidthMm: 12 },
      winding: { turnsPerCoil: 1 },
      magnet: {
        thicknessMm: 3,
        arcFraction: 1,
        magnetisation: 'parallel',
        remanenceT: 1,
        relativePermeability: 1,
        resistivityOhmM: 1,
      },
    } as const;
    const radiusMm = rotor === 'inner' ? 198 : 202;
    const full = fieldWaves({ machine, operatingPoints: [{ speedRpm: 60, currentPeakA: 0 }] }, { radiusMm });
    const estimate = angladaNoLoadWaves(machine, { radius: radiusMm / 1000, angularSpeed: 2 * Math.PI });
    for (const [order, hertz] of [
      [1, 0],
      [-47, 48],
      [-49, 48],
      [-95, 96],
      [-97, 96],
    ]) {
      const [ours, theirs] = [full, estimate].map((waves) =>
        waves.find((wave) => wave.order === order && Math.abs(wave.rotorFrequencyHz - hertz) < 1e-6),
      );
      expectClose(ours.radialFluxDensityT, theirs.radialFluxDensityT, 0.03);
    }
  });
});

describe("the paper's figures", () => {
  const findings = angladaFindings();
  const ours = (text) => findings.find(({ quantity }) => quantity.includes(text)).ours;

  it('are each met, or have a stated gap', () => {
    expect(findings.filter((finding) => verdictOf(finding) === 'MISS')).toEqual([]);
  });

  it("give the losses found at 80 digits for Table 2's harmonics", () => {
    expectClose(ours('no load, case 1, transfer'), 22.377586, 1e-6);
    expectClose(ours('no load, case 2, transfer'), 38.802077, 1e-6);
  });

  // Eq. 41's signs decide this ratio, and the size of the permeance harmonic drops out of it.
  it('share each slot harmonic between its two waves as Table 2 does', () => {
    expectClose(ours('order 7, time order 6') / ours('order 5, time order 6'), 8.7 / 5.4, 0.005);
    expectClose(ours('order 13, time order 12') / ours('order 11, time order 12'), 3.53 / 2.19, 0.005);
  });
});

describe('bad arguments', () => {
  const wave = { order: 2, frequency: 50, fluxDensity: 0.01, radius: 0.021 };
  const stack = { length: 0.1, layers: [layer(20, 1e6), layer(30)], waves: [wave] };
  const gap = { slots: 12, slotOpening: 0.003, statorRadius: 0.03, coreRadius: 0.02, radius: 0.025 };

  it.each<any>([
    ['length is NaN', { length: NaN }],
    ['rotor is "inside"', { rotor: 'inside' }],
    ['layers is empty', { layers: [] }],
    ['layers[1].radius is 0.01, and must be above 0.02', { layers: [layer(20), layer(10)] }],
    ['layers[1].radius is 0.03, and must be below 0.02', { rotor: 'outer' }],
    ['layers[0].conductivity is -1', { layers: [layer(20, -1), layer(30)] }],
    ['waves is undefined', { waves: undefined }],
    ['waves[0].order is 1.5', { waves: [{ ...wave, order: 1.5 }] }],
    ['waves[0].frequency is Infinity', { waves: [{ ...wave, frequency: Infinity }] }],
    ['waves[0].radius is 21', { waves: [{ ...wave, radius: 21 }] }],
    ['waves[0].radius is too far', { waves: [{ ...wave, order: 5000 }] }],
    ['waves[0] must have either', { waves: [{ ...wave, currentSheet: 1 }] }],
  ])('of the layers: %s', (message, changes) => {
    const run = () => angladaLayerLosses({ ...stack, ...changes });
    expect(run).toThrow(InputError);
    expect(run).toThrow(message);
  });

  it.each<any>([
    ['slots is NaN', { slots: NaN }],
    ['slotOpening is 3', { slotOpening: 3 }],
    ['coreRadius is 0.03', { coreRadius: 0.03 }],
    ['radius is 0.04', { radius: 0.04 }],
  ])('of the permeance: %s', (message, changes) => {
    const run = () => angladaPermeance({ ...gap, ...changes });
    expect(run).toThrow(InputError);
    expect(run).toThrow(message);
  });
});

it.each([
  [{ 'magnet.shape': 'block', 'magnet.widthMm': 18 }, /magnet.shape is "block", but Anglada's field is that of arcs/],
  [{ 'magnet.shape': 'loaf', 'magnet.widthMm': 18 }, /magnet.shape is "loaf"/],
  [{ 'magnet.arcFraction': 0.8, inset: { heightMm: 2, clearanceMm: 0.5 } }, /inset is given.*core is smooth/],
])('refuses a rotor that the no-load estimate cannot model: %o', (changes, message) => {
  const { machine } = nair({ iron: { material: 'M19', statorYokeMm: 8, rotorYokeMm: 9 }, ...changes });
  expect(() => angladaNoLoadWaves(machine, { radius: 0.033, angularSpeed: 100 })).toThrow(message);
});
