import { METRES_PER_MM, TWO_PI } from '../math/constants.js';
import { sum } from '../math/numbers.js';
import { describeLine } from '../supply/harmonics.js';
import { profileRows } from './assembly.js';
import { pieceLosses } from './piece-loss.js';
import { interpolate, STENCIL, tabulateResponse } from './response.js';
import type { PointDetail, PointSolution } from './solve-point.js';
import type { RotorHarmonic } from './types.js';

function rotorHarmonics({ field, excitation, pieces, figures }: PointSolution): RotorHarmonic[] {
  const { rotor, machine } = field.assembly;
  const { plan, response } = field.parts;
  const { drives } = excitation;
  const pieceCount = machine.poles * rotor.piecesAcross * rotor.piecesAlong;
  return plan.tones
    .map(({ frequency, waves }, tone): RotorHarmonic => {
      const ownLoss = (wave: number): number =>
        (drives[2 * plan.driveStart[wave]] ** 2 + drives[2 * plan.driveStart[wave] + 1] ** 2) *
        interpolate(response, plan.ownProducts[plan.waveProduct[wave]], field.rotorWaves.stencils, tone * STENCIL);
      const strongest = waves.reduce((best, wave) => (ownLoss(wave) > ownLoss(best) ? wave : best));
      const spaceOrder = Math.abs(plan.waves[strongest].order);
      const wavelength = (Math.PI * (rotor.core + rotor.magnetFace)) / spaceOrder;
      const frequencyHz = Number((frequency / TWO_PI).toPrecision(12));
      return {
        ...(figures.speedRpm > 0 && { order: Number(((60 * frequencyHz) / figures.speedRpm).toPrecision(10)) }),
        frequencyHz,
        magnetLossW: pieceCount * pieces.tones[tone],
        spaceOrder,
        wavelengthMm: wavelength / METRES_PER_MM,
        wavelengthOverWidth: wavelength / rotor.pieceWidth,
      };
    })
    .filter((harmonic) => harmonic.magnetLossW > 0)
    .sort((a, b) => b.magnetLossW - a.magnetLossW);
}

/** Each mode's loss is shared by the work that the two sources do on it, so that the parts sum to the whole. */
function radialShare({ field, excitation, pieces }: PointSolution): number {
  const { section, closingLength, diffusivity } = field.assembly;
  const { plan } = field.parts;
  const rows = profileRows(plan, section);
  const radial = tabulateResponse(plan, section, rows, closingLength, diffusivity, section.radialShares);
  const whole = sum(pieces.places);
  return whole === 0 ? 0 : sum(pieceLosses(field, excitation, radial).places) / whole;
}

export function pointDetail(solution: PointSolution): PointDetail {
  const { feed, field, figures } = solution;
  const radialSourceLossW = figures.magnetLossW * radialShare(solution);
  return {
    harmonics: field.parts.plan.lines.map((line, i) => describeLine(line, feed.currents[i])).slice(1),
    rotorHarmonics: rotorHarmonics(solution),
    radialSourceLossW,
    tangentialSourceLossW: figures.magnetLossW - radialSourceLossW,
  };
}
