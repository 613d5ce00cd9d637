import { InputError } from '../errors.js';
import { abs, arg, type Complex, complex, div, polar, sub } from '../math/complex.js';
import { TWO_PI } from '../math/constants.js';
import { gcd, modulo, range, sum } from '../math/numbers.js';

/** One side of a coil. `direction` is +1 where the phase current flows along +z. */
export interface CoilSide {
  readonly slot: number;
  readonly phase: number;
  readonly direction: number;
}

/** Where the conductors lie, whatever their turns. */
export interface Winding {
  readonly slots: number;
  readonly polePairs: number;
  readonly phases: number;
  /** Undefined for a slot table. */
  readonly coilPitch?: number;
  readonly sides: readonly CoilSide[];
  /** Electrical angle by which each phase's back-EMF lags phase A's. */
  readonly phaseLags: readonly number[];
  /** Of the working wave, with the conductors at the slots' centres. */
  readonly factor: number;
  /** Every divisor of this is a number of parallel paths with equal voltages. */
  readonly mostPaths: number;
  /** Absent for a star. */
  readonly connection?: 'delta';
}

export interface WindingRequest {
  readonly slots: number;
  readonly poles: number;
  readonly phases: number;
  readonly layers: number;
  readonly coilPitch?: number;
}

const ROUNDING = 1e-9;

/** Σ direction·exp(−j·order·θ) over one phase's coil sides, divided by their number. */
export function phasePhasor(winding: Pick<Winding, 'slots' | 'sides'>, phase: number, order: number): Complex {
  const sides = winding.sides.filter((side) => side.phase === phase);
  const angle = (side: CoilSide): number => (TWO_PI * modulo(order * side.slot, winding.slots)) / winding.slots;
  return complex(
    sum(sides.map((side) => side.direction * Math.cos(angle(side)))) / sides.length,
    -sum(sides.map((side) => side.direction * Math.sin(angle(side)))) / sides.length,
  );
}

/** The winding factor of a mechanical order. */
export function windingFactor(winding: Winding, order: number): number {
  return abs(phasePhasor(winding, 0, order));
}

/** The phases' lags if their back-EMFs are equally large, else undefined. */
export function lagsIfEqual(layout: Pick<Winding, 'slots' | 'sides' | 'phases' | 'polePairs'>): number[] | undefined {
  const phases = range(layout.phases);
  const counts = phases.map((phase) => layout.sides.filter((side) => side.phase === phase).length);
  if (counts.some((count) => count !== counts[0] || count === 0)) return undefined;
  const phasors = phases.map((phase) => phasePhasor(layout, phase, layout.polePairs));
  const size = abs(phasors[0]);
  if (size < ROUNDING || phasors.some((phasor) => Math.abs(abs(phasor) - size) > ROUNDING)) return undefined;
  return phasors.map((phasor) => arg(div(phasors[0], phasor)));
}

/** The positive ones of the sequences in which a winding can carry current. */
export function sequencesOf({ phases }: { readonly phases: number }): number[] {
  return phases === 3 ? [1] : [1, phases === 5 ? 2 : 5];
}

export function sameAngle(a: number, b: number): boolean {
  return abs(sub(polar(1, a), polar(1, b))) < 1e-6;
}

/** How many groups of equal voltage these coil sides of one phase can form. */
export function equalGroups(sides: readonly CoilSide[], slots: number, polePairs: number): number {
  const counts = new Map<number, number>();
  for (const { slot, direction } of sides) {
    const spoke = modulo(2 * slot * polePairs + (direction < 0 ? slots : 0), 2 * slots);
    counts.set(spoke, (counts.get(spoke) ?? 0) + 1);
  }
  return [...counts.values()].reduce(gcd);
}

/** Gives each coil to the phase belt in which its first side's spoke lies. Undefined if the result is unbalanced. */
function starOfSlots(request: WindingRequest, coilPitch: number, firstSlots: readonly number[]): Winding | undefined {
  const { slots, phases } = request;
  const polePairs = request.poles / 2;
  const firstSides = firstSlots.map((slot) => {
    const belt = Math.floor((modulo(slot * polePairs, slots) * 2 * phases) / slots);
    return belt % 2 === 0
      ? { slot, phase: belt / 2, direction: 1 }
      : { slot, phase: ((belt + phases) / 2) % phases, direction: -1 };
  });
  const sides = firstSides.flatMap((side) => [
    side,
    { slot: (side.slot + coilPitch) % slots, phase: side.phase, direction: -side.direction },
  ]);
  const layout = { slots, polePairs, phases, sides };
  const phaseLags = range(phases).map((phase) => (TWO_PI * phase) / phases);
  if (!lagsIfEqual(layout)?.every((lag, phase) => sameAngle(lag, phaseLags[phase]))) return undefined;
  const coilsOfA = firstSides.filter((side) => side.phase === 0);
  const factor = abs(phasePhasor(layout, 0, polePairs));
  return { ...layout, coilPitch, phaseLags, factor, mostPaths: equalGroups(coilsOfA, slots, polePairs) };
}

/** In one layer, runs of first sides alternate with runs of return sides, so the pitch spans an odd number of runs. */
function firstSlotChoices({ slots, layers }: WindingRequest, coilPitch: number): number[][] {
  if (layers === 2) return [range(slots)];
  return range(coilPitch + 1)
    .filter((run) => run > 0 && (coilPitch / run) % 2 === 1 && slots % (2 * run) === 0)
    .map((run) => range(slots).filter((slot) => Math.floor(slot / run) % 2 === 0));
}

function bestWinding(request: WindingRequest): Winding | undefined {
  const { slots, poles, phases } = request;
  if (slots % (phases * gcd(slots, poles / 2)) !== 0) return undefined;
  const polePitch = Math.floor(slots / poles);
  const nearPolePitch = [polePitch, polePitch + 1, polePitch - 1].filter((pitch) => pitch >= 1);
  let best: Winding | undefined;
  for (const pitch of request.coilPitch === undefined ? nearPolePitch : [request.coilPitch]) {
    for (const firstSlots of firstSlotChoices(request, pitch)) {
      const winding = starOfSlots(request, pitch, firstSlots);
      if (winding && winding.factor > (best?.factor ?? 0) + ROUNDING) best = winding;
    }
  }
  return best;
}

function explainRefusal(request: WindingRequest): string {
  const { slots, poles, phases, layers, coilPitch } = request;
  const free = { ...request, coilPitch: undefined };
  const chosen = bestWinding(free);
  if (chosen && coilPitch !== undefined) {
    const fault = ((coilPitch * poles) / 2) % slots === 0 ? 'a winding factor of 0' : 'no balanced one-layer winding';
    return `machine.winding.coilPitch is ${coilPitch}, which gives ${fault}. Use ${chosen.coilPitch}, or leave it out.`;
  }
  const nearby = (field: 'slots' | 'poles', step: number): string =>
    range(8 * phases)
      .map((i) => request[field] + step * (i % 2 === 0 ? -1 : 1) * (1 + (i >> 1)))
      .filter((count) => count >= 2)
      .reduce<number[]>(
        (found, count) => (found.length < 3 && bestWinding({ ...free, [field]: count }) ? [...found, count] : found),
        [],
      )
      .sort((a, b) => a - b)
      .join(', ');
  const cures = [`${nearby('slots', 1)} slots`, `${nearby('poles', 2)} poles`].filter((cure) => !cure.startsWith(' '));
  if (layers === 1 && bestWinding({ ...free, layers: 2 })) cures.push('two layers');
  return (
    `machine.slots is ${slots} and machine.poles is ${poles}, which have no balanced ${phases}-phase winding ` +
    `in ${layers === 1 ? 'one layer' : 'two layers'}. Try ${cures.join(', or ')}.`
  );
}

/** The balanced winding with the highest winding factor, by the star of slots. */
export function designWinding(request: WindingRequest): Winding {
  const winding = bestWinding(request);
  if (!winding) throw new InputError(explainRefusal(request));
  return winding;
}

/** The angle of a north pole's axis from the first slot, at the peak of phase A's back-EMF. */
export function poleAngleOf(winding: Winding): number {
  return (Math.PI - arg(phasePhasor(winding, 0, winding.polePairs))) / winding.polePairs;
}
