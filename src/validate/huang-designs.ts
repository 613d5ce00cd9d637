/** Machines on which the full model meets Huang 2010. Their magnets are unmagnetised, as in the paper's section IV. */
import { METRES_PER_MM, MU0 } from '../math/constants.js';
import type { HuangSkin } from '../papers/huang.js';
import type { DesignInput } from '../study/types.js';

const RIPPLE_PEAK_A = 2;

/** A rotor that barely turns, under one travelling wave: the paper's locked-rotor method. */
const lockedRotor = (frequencyHz: number): DesignInput['operatingPoints'] => [
  { speedRpm: 0.001, currentPeakA: 0, harmonics: [{ frequencyHz, sequence: 'negative', peakA: RIPPLE_PEAK_A }] },
];

/**
 * The paper's twelve poles of 70 × 250 mm, with its skin depth of 6.2 mm at 5400 Hz. Thickness and gap are assumed,
 * and the stator is made smooth with many narrow slots.
 */
export function huangPoles(across: number, along: number, frequencyHz: number): DesignInput {
  return {
    machine: {
      slots: 180,
      poles: 12,
      statorRadiusMm: 204,
      airGapMm: 4,
      stackLengthMm: 250,
      slot: { openingMm: 0.8, openingDepthMm: 3, depthMm: 30, toothWidthMm: 3.5 },
      winding: { layers: 2, coilPitch: 12, turnsPerCoil: 1 },
      magnet: {
        thicknessMm: 15,
        arcFraction: 2 / 3,
        magnetisation: 'radial',
        remanenceT: 0,
        relativePermeability: 1.04,
        resistivityOhmM: 0.85e-6,
        circumferentialSegments: across,
        axialSegments: along,
      },
    },
    operatingPoints: lockedRotor(frequencyHz),
  };
}

const RING = { radiusMm: 175, thicknessMm: 20, gapMm: 1, lengthMm: 1000, slots: 120, resistivity: 0.85e-6 };

/** A two-pole ring of magnets, thin and cut finely against the wavelength, so that each piece's field is uniform. */
export function uniformRing(frequencyHz: number, model: DesignInput['model'], axialSegments = 1): DesignInput {
  const { radiusMm, thicknessMm, gapMm, lengthMm, slots, resistivity } = RING;
  return {
    machine: {
      slots,
      poles: 2,
      statorRadiusMm: radiusMm + thicknessMm / 2 + gapMm,
      airGapMm: gapMm,
      stackLengthMm: lengthMm,
      slot: { openingMm: 2, openingDepthMm: 1, depthMm: 10, toothWidthMm: 5 },
      winding: { layers: 2, coilPitch: (5 * slots) / 12, turnsPerCoil: 1 },
      magnet: {
        thicknessMm,
        arcFraction: 1,
        magnetisation: 'radial',
        remanenceT: 0,
        relativePermeability: 1,
        resistivityOhmM: resistivity,
        circumferentialSegments: 10,
        axialSegments,
      },
    },
    operatingPoints: lockedRotor(frequencyHz),
    model,
  };
}

/** The peak flux density in that ring when nothing conducts, T, by Ampère's law for a wave of `peakCurrent`, A. */
export function ringFluxDensity(peakCurrent = RIPPLE_PEAK_A): number {
  const { slots, thicknessMm, gapMm } = RING;
  const belt = slots / 6;
  const windingFactor = (Math.sin((5 * Math.PI) / 12) * Math.sin(Math.PI / 6)) / (belt * Math.sin(Math.PI / slots));
  const seriesTurns = slots / 3;
  const mmf = (3 * seriesTurns * windingFactor * peakCurrent) / Math.PI;
  return (MU0 * mmf) / ((thicknessMm + gapMm) * METRES_PER_MM);
}

/** One of the ring's pieces as eqs. 14 and 16 see it. The air gap is in series with it, which lowers its permeability. */
export function ringSkin(frequency: number): HuangSkin {
  const relativePermeability = RING.thicknessMm / (RING.thicknessMm + RING.gapMm);
  return { resistivity: RING.resistivity, relativePermeability, frequency, surfaceFluxDensity: ringFluxDensity() };
}
