/**
 * The loss in each piece: P = ½·σ·ω²·l·Σ |c|²·Re F, with the waves of one tone summed as phasors inside c.
 * Expanding the square gives a term for each pair of waves, which varies along the rotor with their beat
 * (Wang 2010, eq. 14).
 */
import { pieceAngle } from '../machine/geometry.js';
import type { Excitation, PointField } from './point-field.js';
import { interpolate, type Response, STENCIL } from './response.js';

export interface PieceLosses {
  /** Watts in one piece, for each place across each distinct pole. */
  readonly places: Float64Array;
  /** Each tone's part of the mean of `places`. */
  readonly tones: Float64Array;
  /** The torque that interference between waves adds, so that drag and loss balance. */
  readonly torque: number;
}

export function pieceLosses(field: PointField, { drives, levers }: Excitation, response: Response): PieceLosses {
  const { rotor, machine } = field.assembly;
  const { plan } = field.parts;
  const { terms, toneStart, beats, distinctPoles, poleAngle, tones } = plan;
  const { stencils } = field.rotorWaves;
  const places = new Float64Array(distinctPoles * rotor.piecesAcross);
  const angles = places.map(
    (_, place) =>
      poleAngle +
      (Math.floor(place / rotor.piecesAcross) * Math.PI) / rotor.polePairs +
      pieceAngle(rotor, place % rotor.piecesAcross),
  );
  const means = new Float64Array(2 * beats.length);
  beats.forEach((beat, i) => {
    for (const angle of angles) {
      means[2 * i] += Math.cos(beat * angle) / angles.length;
      means[2 * i + 1] += Math.sin(beat * angle) / angles.length;
    }
  });

  const toneLosses = new Float64Array(tones.length);
  let torque = 0;
  const byBeat = new Float64Array(2 * beats.length);
  tones.forEach(({ frequency }, tone) => {
    const factor = (rotor.pieceLength * frequency * frequency) / (2 * machine.magnet.resistivityOhmM);
    for (let term = toneStart[tone]; term < toneStart[tone + 1]; term += 4) {
      const a = 2 * terms[term];
      const b = 2 * terms[term + 1];
      const beat = 2 * terms[term + 3];
      const weight = (a === b ? factor : 2 * factor) * interpolate(response, terms[term + 2], stencils, tone * STENCIL);
      const re = weight * (drives[a] * drives[b] + drives[a + 1] * drives[b + 1]);
      const im = weight * (drives[a + 1] * drives[b] - drives[a] * drives[b + 1]);
      byBeat[beat] += re;
      byBeat[beat + 1] += im;
      const mean = re * means[beat] + im * means[beat + 1];
      toneLosses[tone] += mean;
      if (plan.drives[a / 2].wave !== plan.drives[b / 2].wave) torque += (mean * (levers[a / 2] + levers[b / 2])) / 2;
    }
  });
  beats.forEach((beat, i) => {
    angles.forEach((angle, place) => {
      places[place] += byBeat[2 * i] * Math.cos(beat * angle) + byBeat[2 * i + 1] * Math.sin(beat * angle);
    });
  });
  return { places, tones: toneLosses, torque: torque * machine.poles * rotor.piecesAcross * rotor.piecesAlong };
}
