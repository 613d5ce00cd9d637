/**
 * The loss in each piece: P = ½·σ·ω²·l·Σ |c|²·Re F, with the waves of one tone summed as phasors inside c.
 * Expanding the square gives a term for each pair of waves, which varies along the rotor with their beat
 * (Wang 2010, eq. 14).
 */
import { Reals } from './arrays';
import { abs2, add, complex, conj, dot, mul, polar, re, scale } from './complex';
import { Beat, Drive, Plan, Rotor, Tone } from './plan';
import { interpolate } from './response';

export function placeBeat(beat: Beat, rotor: Rotor): void {
  const halfStep = polar((beat.order * rotor.piecePitch) / 2);
  let first = complex(1);
  for (let piece = 1; piece < rotor.piecesAcross; piece++) first = mul(first, conj(halfStep));
  beat.step = mul(halfStep, halfStep);
  let total: f64 = 0;
  for (let piece = 0, turn = first; piece < rotor.piecesAcross; piece++, turn = mul(turn, beat.step)) total += re(turn);
  beat.inStep = total / rotor.piecesAcross;
  beat.start = mul(beat.onAxis, first);
  beat.mean = scale(beat.onAxis, beat.sameInAllPoles ? beat.inStep : 0);
}

/**
 * `places` gets the watts in one piece, for each place across each distinct pole, and `byTone` each tone's part of
 * their mean. Returns the torque that interference adds for each piece, so that drag and loss balance.
 */
export function pieceLosses(plan: Plan, rotor: Rotor, places: Reals, byTone: Reals): f64 {
  for (let i = 0; i < plan.beats.length; i++) plan.beats[i].sum = complex(0);
  const terms = plan.terms;
  let torque: f64 = 0;
  let evenLoss: f64 = 0;
  for (let t = 0, i = 0; t < plan.tones.length; t++) {
    const tone = plan.tones[t];
    const factor = rotor.lossFactor * tone.frequency * tone.frequency;
    let squares: f64 = 0;
    let interference: f64 = 0;
    for (const end = tone.termEnd; i < end; i++) {
      const term = terms[i];
      const a = term.a;
      const b = term.b;
      const weight = factor * re(interpolate(term.product, tone));
      if (a == b) {
        squares += weight * abs2(a.value);
        continue;
      }
      const phasor = scale(mul(a.value, conj(b.value)), 2 * weight);
      const mean = dot(phasor, term.beat.mean);
      term.beat.sum = add(term.beat.sum, phasor);
      interference += mean;
      if (a.wave != b.wave) torque += mean * (a.wave.lever + b.wave.lever);
    }
    evenLoss += squares;
    byTone[t] = squares + interference;
  }

  const across = rotor.piecesAcross;
  for (let place = 0; place < plan.distinctPoles * across; place++) places[place] = evenLoss;
  for (let i = 0; i < plan.beats.length; i++) {
    const beat = plan.beats[i];
    for (let pole = 0, start = beat.start; pole < plan.distinctPoles; pole++, start = mul(start, beat.poleStep)) {
      for (let piece = 0, turn = start; piece < across; piece++, turn = mul(turn, beat.step)) {
        places[pole * across + piece] += dot(beat.sum, turn);
      }
    }
  }
  return torque / 2;
}

/** In proportion to what a wave with a tone would lose in the magnets, were it alone in that tone. */
export function ownLoss(plan: Plan, index: i32): f64 {
  const wave = plan.waves[index];
  return abs2((wave.face as Drive).value) * re(interpolate(wave.own[0], wave.tone as Tone));
}
