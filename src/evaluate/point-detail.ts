import { radialShare } from '../eddy/radial-share.js';
import { METRES_PER_MM, TWO_PI } from '../math/constants.js';
import { significant } from '../math/numbers.js';
import { describeLine } from '../supply/harmonics.js';
import type { PointDetail, PointSolution } from './solve-point.js';
import type { RotorHarmonic } from './types.js';

function rotorHarmonics({ field, excitation, losses, figures }: PointSolution): RotorHarmonic[] {
  const { rotor } = field.assembly;
  const { frequencies, waves } = field.response.plan.spectrum;
  const strongest = frequencies.map(() => ({ spaceOrder: 0, loss: -1 }));
  const ownLosses = field.response.ownLosses(excitation);
  waves.forEach(({ harmonic, order }, wave) => {
    const loss = ownLosses[wave];
    if (loss > strongest[harmonic].loss) strongest[harmonic] = { spaceOrder: Math.abs(order), loss };
  });
  return strongest
    .map(({ spaceOrder }, harmonic): RotorHarmonic => {
      const wavelength = (Math.PI * (rotor.core + rotor.magnetFace)) / spaceOrder;
      const frequencyHz = significant(frequencies[harmonic] / TWO_PI, 12);
      return {
        ...(figures.speedRpm > 0 && { order: significant((60 * frequencyHz) / figures.speedRpm, 10) }),
        frequencyHz,
        magnetLossW: losses.byHarmonic[harmonic],
        spaceOrder,
        wavelengthMm: wavelength / METRES_PER_MM,
        wavelengthOverWidth: wavelength / rotor.pieceWidth,
      };
    })
    .filter((harmonic) => harmonic.magnetLossW > 0)
    .sort((a, b) => b.magnetLossW - a.magnetLossW);
}

export function pointDetail(solution: PointSolution): PointDetail {
  const { feed, field, excitation, figures } = solution;
  const radialSourceLossW = figures.magnetLossW * radialShare(field.response, excitation);
  return {
    harmonics: field.lines.map((line, i) => describeLine(line, feed.currents[i])).slice(1),
    rotorHarmonics: rotorHarmonics(solution),
    radialSourceLossW,
    tangentialSourceLossW: figures.magnetLossW - radialSourceLossW,
  };
}
