/**
 * How the rotor answers each wave: the magnets' reaction (after Huang 2010), carried through sleeve and gap.
 *
 * A field b that drives the pieces raises eddy currents whose own field, in the same wave, is −d·b, with
 * d = jωμ₀σ·N/(2π·Y₀)·Σ c²·F. Here N counts the pieces round the rotor, and Y₀ is the idle magnet ring's admittance.
 * F holds the share G of that field already, so on the face A = (1 − G·d)·b and H = Y₀·(1 + (1 − G)·d)·b.
 */
import { Complexes, from, Reals } from './arrays';
import { abs2, add, Complex, complex, conj, dot, im, inverse, mul, scale, sub, timesJ } from './complex';
import { Beat, Drive, Plan, Rotor, Tone, Wave } from './plan';
import { interpolate, setStencil } from './response';
import { scatterFactor } from './scatter';

/** The state on the magnets' face, and the other drives, where the face's drive b is 1. */
class Answer {
  potential: Complex = complex(0);
  field: Complex = complex(0);
  back: Complex = complex(0);
  returned: Complex = complex(0);
  hubLoss: f64 = 0;
}

const answer = new Answer();

/** d between two of a wave's own drives, by their place in its triangle of products. */
function reaction(wave: Wave, place: i32): Complex {
  const tone = wave.tone;
  if (!tone) return complex(0);
  return scale(timesJ(interpolate(wave.own[place], tone)), tone.frequency * wave.order.couplingPerRing);
}

/**
 * Over a hub the field also enters by the magnets' back, so b and d gain a second component. The back's drive is the
 * one that makes H/A there the hub's admittance.
 */
function overHub(
  wave: Wave,
  faceFace: Complex,
  faceBack: Complex,
  backBack: Complex,
  scatter: f64,
  hub: Complex,
): void {
  const ring = wave.order.ring;
  const leak = wave.order.leak;
  const fedByFace = add(complex(1), scale(faceFace, 1 - scatter));
  const fedByBack = scale(faceBack, 1 - scatter);
  const backByFace = sub(scale(fedByFace, leak), faceBack);
  const backByBack = sub(add(scale(fedByBack, leak), complex(1)), backBack);
  const back = scale(mul(mul(hub, backByFace), inverse(add(complex(ring), mul(hub, backByBack)))), -1);
  const fed = add(fedByFace, mul(fedByBack, back));
  answer.back = back;
  answer.field = scale(fed, ring);
  answer.potential = sub(add(fed, scale(back, leak)), add(faceFace, mul(faceBack, back)));
  answer.hubLoss = im(hub) * abs2(add(backByFace, mul(backByBack, back)));
}

/** Any wave's answer. A returned drive (see src/loss/products.ts) follows from the others, and changes their d. */
function answerInFull(wave: Wave, rotor: Rotor, scatter: f64, hasHub: bool, hub: Complex): void {
  let faceFace = reaction(wave, 0);
  let faceBack = hasHub ? reaction(wave, 1) : complex(0);
  let backBack = hasHub ? reaction(wave, 2) : complex(0);
  let byFace = complex(0);
  let byBack = complex(0);
  const beat = wave.returnBeat;
  if (beat) {
    const gain = (scatter * wave.order.ring * rotor.permeability) / rotor.depth;
    const withFace = scale(reaction(wave, hasHub ? 3 : 1), beat.inStep);
    const withBack = hasHub ? scale(reaction(wave, 4), beat.inStep) : complex(0);
    const loop = scale(inverse(sub(complex(1), scale(reaction(wave, hasHub ? 5 : 2), gain))), gain);
    byFace = mul(loop, withFace);
    byBack = mul(loop, withBack);
    faceFace = add(faceFace, mul(withFace, byFace));
    faceBack = add(faceBack, mul(withFace, byBack));
    backBack = add(backBack, mul(withBack, byBack));
  }
  if (hasHub) overHub(wave, faceFace, faceBack, backBack, scatter, hub);
  else {
    answer.potential = sub(complex(1), scale(faceFace, scatter));
    answer.field = scale(add(complex(1), scale(faceFace, 1 - scatter)), wave.order.ring);
    answer.back = complex(0);
    answer.hubLoss = 0;
  }
  answer.returned = add(byFace, mul(byBack, answer.back));
}

function setOtherDrives(wave: Wave, drive: Complex): void {
  wave.hubLoss = abs(wave.slip) * answer.hubLoss * abs2(drive);
  if (wave.back) (wave.back as Drive).unit = mul(drive, answer.back);
  if (!wave.returned) return;
  const onAxis = (wave.returnBeat as Beat).onAxis;
  (wave.returned as Drive).unit = mul(
    mul(drive, answer.returned),
    wave.order.order * wave.slip > 0 ? conj(onAxis) : onAxis,
  );
}

/**
 * `transfers` holds five complex numbers for each wave: its matrix from the magnets' face to the bore, and its decay.
 * `hub` holds each wave's admittance, or nothing. Both are at the positive frequency.
 */
export function answerWaves(plan: Plan, rotor: Rotor, sleeve: Reals, transfers: Reals, hub: Reals): void {
  const perEigenvalue = rotor.diffusivity / plan.lowestEigenvalue;
  for (let i = 0; i < plan.tones.length; i++) plan.tones[i].scatter = scatterFactor(plan.tones[i], rotor, sleeve);
  for (let i = 0; i < plan.tones.length; i++) {
    const tone = plan.tones[i];
    setStencil(tone, tone.frequency * perEigenvalue * tone.scatter);
  }
  let sleeveConducts = false;
  for (let i = 1; i < sleeve.length; i += 2) sleeveConducts = sleeveConducts || sleeve[i] > 0;
  const hasHub = hub.length > 0;

  const waves = plan.waves;
  for (let i = 0, count = waves.length; i < count; i++) {
    const wave = waves[i];
    const scatter = wave.tone ? (wave.tone as Tone).scatter : 1;
    const isPlain = !hasHub && !wave.returned;
    let potential: Complex;
    let field: Complex;
    if (isPlain) {
      const d = reaction(wave, 0);
      potential = sub(complex(1), scale(d, scatter));
      field = scale(add(potential, d), wave.order.ring);
    } else {
      answerInFull(wave, rotor, scatter, hasHub, hasHub ? changetype<Complexes>(hub)[i] : complex(0));
      potential = answer.potential;
      field = answer.field;
    }
    const transfer = from(changetype<Complexes>(transfers), 5 * i);
    const perBoreField = inverse(add(mul(transfer[2], potential), mul(transfer[3], field)));
    const impedance = mul(add(mul(transfer[0], potential), mul(transfer[1], field)), perBoreField);
    const drive = mul(transfer[4], perBoreField);
    wave.impedance = f64x2.mul(impedance, complex(1, copysign(1, wave.slip)));
    if (wave.face) (wave.face as Drive).unit = drive;
    // The sleeve keeps the power that enters at the bore and does not reach the magnets. Rounding must not leave it negative.
    const kept = -im(impedance) - dot(field, timesJ(potential)) * abs2(drive);
    wave.sleeveLoss = sleeveConducts && kept > 0 ? abs(wave.slip) * kept : 0;
    if (!isPlain) setOtherDrives(wave, drive);
  }
}
