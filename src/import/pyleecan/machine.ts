/** A pyleecan machine as one of ours, with a note of everything that is not carried over exactly. */
import { InputError, rounded } from '../../errors.js';
import type { MachineInput, MagnetInput } from '../../machine/types.js';
import { METRES_PER_MM, TWO_PI } from '../../math/constants.js';
import { LIMITS } from '../../study/schema.js';
import { quoted } from '../study-text.js';
import { magnetsInHoles, magnetsUnderOpenings } from './buried-rotor.js';
import { magnetProperties } from './magnet-material.js';
import { solidCylinder, surfaceMagnets } from './magnet-shapes.js';
import { inLaterForm } from './older-releases.js';
import { Part, type Surface, tidy } from './part.js';
import type { RotorMagnets } from './rotor-magnets.js';
import { statorSlot } from './stator-slots.js';
import { machineSteel } from './steel.js';
import { noteUnreadKeys } from './unread-keys.js';
import { connectionOf, statorWinding } from './winding.js';

export interface ImportedMachine {
  readonly name?: string;
  readonly machine: MachineInput;
  readonly notes: readonly string[];
}

const DEFAULT_LMAG_M = 0.95;
/** A lamination without a hole is given one of this share of its radius, since the mesh is a ring. */
const LEAST_HOLE_SHARE = 0.02;
/** Lists of features that are not modelled, and what a note calls them. */
const LEFT_OUT = { notch: 'notches', yoke_notch: 'yoke notches', axial_vent: 'axial cooling ducts' };

function checkKind(file: Part): void {
  const kind = file.className;
  if (!kind.startsWith('Machine')) {
    throw new InputError(`is not a pyleecan machine: its __class__ is ${kind ? quoted(kind) : 'missing'}.`);
  }
  if (kind === 'MachineLSPM')
    throw new InputError('is a line-start machine (MachineLSPM). The cage in its rotor is not modelled.');
  if (kind !== 'MachineSIPMSM' && kind !== 'MachineIPMSM')
    throw new InputError(`is a ${quoted(kind)}. Only magnet machines (MachineSIPMSM, MachineIPMSM) are modelled.`);
  const [stator, rotor] = [file.part('stator'), file.part('rotor')];
  if (stator.className === 'LamSlotMultiWind')
    throw new InputError(
      'stator is a LamSlotMultiWind, whose slots differ from each other. Only equal, evenly spaced slots are modelled.',
    );
  if (['LamHoleNS', 'LamSlotMagNS'].includes(rotor.className))
    throw new InputError(
      `rotor is a ${rotor.className}, whose north and south poles differ. Only equal poles are modelled.`,
    );
  rotor.lookUp({ LamSlotMag: true, LamHole: true });
  stator.lookUp({ LamSlotWind: true });
}

function poleCount(rotor: Part, polePairs: number): number {
  const [part, key] = rotor.className === 'LamHole' ? [rotor.list('hole').at(0), 'Zh'] : [rotor.part('slot'), 'Zs'];
  if (!part) throw new InputError('rotor.hole is empty. Give the rotor its holes and magnets in pyleecan.');
  const poles = part.count(key, LIMITS.slots);
  if (poles === 2 * polePairs) return poles;
  throw new InputError(
    `${part.pathOf(key)} is ${poles}, but stator.winding.p is ${polePairs} pole pairs. Each pole needs one magnet or set of holes.`,
  );
}

function noteLeftOut(lamination: Part, notes: string[]): void {
  const { path } = lamination;
  for (const [key, name] of Object.entries(LEFT_OUT)) {
    // A rotor with holes keeps its ducts, as pockets.
    const parts = key === 'axial_vent' && lamination.className === 'LamHole' ? [] : lamination.list(key);
    if (parts.length > 0) notes.push(`The ${path}'s ${name} are left out.`);
    for (const part of parts) part.accountFor();
  }
  if (lamination.raw('skew') !== undefined) notes.push(`The ${path}'s skew is left out.`);
  lamination.part('skew').accountFor();
  if (lamination.optional('Nrvd')) notes.push(`The ${path}'s radial cooling ducts are left out.`);
}

function surfaceOf(lamination: Part, count: number, notes: string[]): Surface {
  const { path } = lamination;
  const [internal, slot] = [lamination.raw('is_internal'), lamination.part('slot')];
  if (typeof internal !== 'boolean') throw new InputError(`${path}.is_internal must be true or false.`);
  if (lamination.raw('bore') !== undefined)
    throw new InputError(
      `${path}.bore is a ${quoted(lamination.part('bore').className)}. Only round bores are modelled.`,
    );
  if (slot.raw('is_bore') === false) throw new InputError(`${path}.slot.is_bore is false. Slots must face the gap.`);
  noteLeftOut(lamination, notes);
  return {
    radius: lamination.mm(internal ? 'Rext' : 'Rint'),
    side: internal ? -1 : 1,
    pitch: TWO_PI / count,
  };
}

/** From a radius in the lamination to its far face. */
function yokeDepth(lamination: Part, { side }: Surface, from: number, notes: string[]): number {
  const key = side < 0 ? 'Rint' : 'Rext';
  const [far, least] = [lamination.mm(key), LEAST_HOLE_SHARE * from];
  if (far < least) notes.push(`The ${lamination.path} is given a central hole of radius ${rounded(least, 2)} mm.`);
  const depth = side * (Math.max(far, least) - from);
  if (depth > 0) return tidy(depth);
  throw new InputError(`${lamination.pathOf(key)} is ${rounded(far)} mm, which leaves no yoke. Check the radii.`);
}

function rotorMagnets(rotor: Part, core: Surface, statorRadius: number, notes: string[]): RotorMagnets {
  if (rotor.className === 'LamHole') return magnetsInHoles(rotor, core, statorRadius, notes);
  const kind = rotor.part('slot').className;
  const read = kind === 'SlotM16' ? magnetsUnderOpenings : kind === 'SlotM17' ? solidCylinder : surfaceMagnets;
  return read(rotor, core, statorRadius, notes);
}

/** All magnets are of one material and are cut alike, so the first stands for the others. */
function commonProperties([first, ...others]: readonly Part[], notes: string[]): MagnetInput {
  const read = (magnet: Part, into: string[]): MagnetInput => ({
    ...magnetProperties(magnet, into),
    circumferentialSegments: 1,
    axialSegments: magnet.optional('Nseg') ?? 1,
  });
  const properties = read(first, notes);
  for (const other of others) {
    other.accountFor('Lmag');
    if (JSON.stringify(read(other, [])) !== JSON.stringify(properties))
      notes.push(`${other.path} differs in material or Nseg from ${first.path}, which is taken for all magnets.`);
  }
  return properties;
}

function stackLength(stator: Part, rotor: Part, piece: Part, notes: string[]): number {
  const lengths = [stator.mm('L1'), rotor.mm('L1')].map((length) => tidy(length));
  const length = Math.min(...lengths);
  if (lengths[0] !== lengths[1])
    notes.push(`The stator is ${lengths[0]} mm long and the rotor ${lengths[1]} mm. The overhang is left out.`);
  const magnet = piece.optional('Lmag');
  // Lmag is the length of one of Nseg pieces.
  const pieces = piece.optional('Nseg') ?? 1;
  if (magnet !== undefined && tidy((pieces * magnet) / METRES_PER_MM) !== lengths[1]) {
    const why = magnet === DEFAULT_LMAG_M ? ", pyleecan's default" : '';
    notes.push(
      `Lmag is ${rounded(magnet)} m${why}. It is ignored: the magnets are as long as the stack, ${length} mm.`,
    );
  }
  return length;
}

export function importMachine(content: unknown): ImportedMachine {
  const laterForm = inLaterForm(content);
  const file = new Part(laterForm);
  checkKind(file);
  const [stator, rotor] = [file.part('stator'), file.part('rotor')];
  const winding = stator.part('winding');
  const notes: string[] = [];
  const slots = stator.part('slot').count('Zs', LIMITS.slots);
  const poles = poleCount(rotor, winding.number('p'));
  const [bore, core] = [surfaceOf(stator, slots, notes), surfaceOf(rotor, poles, notes)];
  if (bore.side === core.side)
    throw new InputError('stator.is_internal and rotor.is_internal are equal, and must differ.');
  const slot = statorSlot(stator.part('slot'), bore, notes);
  const { airGapMm, shape, parts, coreRadius, inset, buried } = rotorMagnets(rotor, core, bore.radius, notes);
  const properties = commonProperties(parts, notes);
  // A cylinder has no core, so the rotor's steel and yoke play no part.
  const isSolid = shape.shape === 'cylinder';
  const machine: MachineInput = {
    slots,
    poles,
    rotor: core.side < 0 ? 'inner' : 'outer',
    statorRadiusMm: tidy(bore.radius, 6),
    airGapMm,
    stackLengthMm: stackLength(stator, rotor, parts[0], notes),
    slot,
    winding: { ...statorWinding(winding, slots, poles, notes), ...connectionOf(winding) },
    magnet: { ...shape, ...properties },
    ...(inset && { inset }),
    ...(buried && { buried }),
    iron: {
      statorYokeMm: yokeDepth(stator, bore, bore.radius + bore.side * slot.depthMm, notes),
      rotorYokeMm: yokeDepth(rotor, core, coreRadius, isSolid ? [] : notes),
      ...machineSteel(stator, isSolid ? stator : rotor, notes),
    },
  };
  const { axialSegments } = properties;
  const pieces = axialSegments === 1 ? 'uncut magnets' : `${axialSegments} pieces along each magnet (Nseg)`;
  notes.push(`ASSUMED: ${pieces}, no sleeve, a laminated rotor core, and no flux in the shaft or the frame.`);
  const name = file.text('name')?.trim() || undefined;
  noteUnreadKeys(laterForm, file.read, notes);
  return { name, machine, notes };
}
