import { METRES_PER_MM, TWO_PI } from '../math/constants.js';
import { significant, sum } from '../math/numbers.js';
import { describeLine } from '../supply/harmonics.js';
import type { PointDetail, PointSolution } from './solve-point.js';
import type { RotorHarmonic } from './types.js';

function rotorHarmonics({ field, figures }: PointSolution): RotorHarmonic[] {
  const { rotor, machine } = field.assembly;
  const { plan, toneLosses } = field;
  const pieceCount = machine.poles * rotor.piecesAcross * rotor.piecesAlong;
  return plan.tones
    .map(({ frequency, waves }, tone): RotorHarmonic => {
      const strongest = waves.reduce((best, wave) => (field.ownLoss(wave) > field.ownLoss(best) ? wave : best));
      const spaceOrder = Math.abs(plan.waves[strongest].order);
      const wavelength = (Math.PI * (rotor.core + rotor.magnetFace)) / spaceOrder;
      const frequencyHz = significant(frequency / TWO_PI, 12);
      return {
        ...(figures.speedRpm > 0 && { order: significant((60 * frequencyHz) / figures.speedRpm, 10) }),
        frequencyHz,
        magnetLossW: pieceCount * toneLosses[tone],
        spaceOrder,
        wavelengthMm: wavelength / METRES_PER_MM,
        wavelengthOverWidth: wavelength / rotor.pieceWidth,
      };
    })
    .filter((harmonic) => harmonic.magnetLossW > 0)
    .sort((a, b) => b.magnetLossW - a.magnetLossW);
}

/** Each mode's loss is shared by the work that the two sources do on it, so that the parts sum to the whole. */
function radialShare({ field, excitation }: PointSolution): number {
  const whole = sum(excitation.places);
  return whole === 0 ? 0 : sum(field.radialPlaces()) / whole;
}

export function pointDetail(solution: PointSolution): PointDetail {
  const { feed, field, figures } = solution;
  const byRotorHarmonic = rotorHarmonics(solution);
  const radialSourceLossW = figures.magnetLossW * radialShare(solution);
  return {
    harmonics: field.plan.lines.map((line, i) => describeLine(line, feed.currents[i])).slice(1),
    rotorHarmonics: byRotorHarmonic,
    radialSourceLossW,
    tangentialSourceLossW: figures.magnetLossW - radialSourceLossW,
  };
}
