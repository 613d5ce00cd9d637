/** A pyleecan machine as one of ours, with a note of everything that is not carried over exactly. */
import { InputError, rounded } from '../../errors.js';
import type { MachineInput } from '../../machine/types.js';
import { METRES_PER_MM, TWO_PI } from '../../math/constants.js';
import { LIMITS } from '../../study/schema.js';
import { quoted } from '../study-text.js';
import { magnetProperties } from './magnet-material.js';
import { magnetArc } from './magnet-shapes.js';
import { Part, type Surface, tidy } from './part.js';
import { statorSlot } from './stator-slots.js';
import { statorWinding } from './winding.js';

export interface ImportedMachine {
  readonly name?: string;
  readonly machine: MachineInput;
  readonly notes: readonly string[];
}

const DEFAULT_LMAG_M = 0.95;
const DEFAULT_MATERIAL_NAME = 'Material';
const LEAST_IRON_PERMEABILITY = 20;

function checkKind(file: Part): void {
  const kind = file.className;
  if (!kind.startsWith('Machine')) {
    throw new InputError(`is not a pyleecan machine: its __class__ is ${kind ? quoted(kind) : 'missing'}.`);
  }
  if (kind !== 'MachineSIPMSM') {
    const what = kind === 'MachineIPMSM' ? ', with interior magnets' : '';
    throw new InputError(`is a ${quoted(kind)}${what}. Only surface-magnet machines (MachineSIPMSM) are modelled.`);
  }
  file.part('rotor').lookUp({ LamSlotMag: true });
  file.part('stator').lookUp({ LamSlotWind: true });
}

function checkIron(material: Part, notes: string[]): void {
  const mag = material.part('mag');
  const [permeability, curve] = [mag.optional('mur_lin') ?? 1, mag.part('BH_curve')];
  if (permeability >= LEAST_IRON_PERMEABILITY || curve.raw('value') || curve.raw('file_path')) return;
  if (permeability !== 1 || (material.text('name') ?? DEFAULT_MATERIAL_NAME) !== DEFAULT_MATERIAL_NAME)
    throw new InputError(`${mag.path}.mur_lin is ${permeability}. A core that is not iron is not modelled.`);
  notes.push(`ASSUMED: iron for ${material.path}, which is not set.`);
}

function surfaceOf(lamination: Part, notes: string[]): Surface {
  const { path } = lamination;
  const [internal, slot] = [lamination.raw('is_internal'), lamination.part('slot')];
  if (typeof internal !== 'boolean') throw new InputError(`${path}.is_internal must be true or false.`);
  if (lamination.raw('bore') !== undefined)
    throw new InputError(
      `${path}.bore is a ${quoted(lamination.part('bore').className)}. Only round bores are modelled.`,
    );
  if (slot.raw('is_bore') === false) throw new InputError(`${path}.slot.is_bore is false. Slots must face the gap.`);
  checkIron(lamination.part('mat_type'), notes);
  if (lamination.list('notch').length > 0) notes.push(`The ${path}'s notches are left out.`);
  if (lamination.raw('skew') !== undefined) notes.push(`The ${path}'s skew is left out.`);
  if (lamination.optional('Nrvd')) notes.push(`The ${path}'s radial cooling ducts are left out.`);
  return {
    radius: lamination.mm(internal ? 'Rext' : 'Rint'),
    side: internal ? -1 : 1,
    pitch: TWO_PI / slot.count('Zs', LIMITS.slots),
  };
}

function stackLength(stator: Part, rotor: Part, notes: string[]): number {
  const lengths = [stator.mm('L1'), rotor.mm('L1')].map((length) => tidy(length));
  const length = Math.min(...lengths);
  if (lengths[0] !== lengths[1])
    notes.push(`The stator is ${lengths[0]} mm long and the rotor ${lengths[1]} mm. The overhang is left out.`);
  const magnet = rotor.part('magnet').optional('Lmag');
  // Lmag is the length of one of Nseg pieces.
  const pieces = rotor.part('magnet').optional('Nseg') ?? 1;
  if (magnet !== undefined && tidy((pieces * magnet) / METRES_PER_MM) !== lengths[1]) {
    const why = magnet === DEFAULT_LMAG_M ? ", pyleecan's default" : '';
    notes.push(
      `Lmag is ${rounded(magnet)} m${why}. It is ignored: the magnets are as long as the stack, ${length} mm.`,
    );
  }
  return length;
}

export function importMachine(content: unknown): ImportedMachine {
  const file = new Part(content);
  checkKind(file);
  const [stator, rotor] = [file.part('stator'), file.part('rotor')];
  const notes: string[] = [];
  const [bore, core] = [surfaceOf(stator, notes), surfaceOf(rotor, notes)];
  if (bore.side === core.side)
    throw new InputError('stator.is_internal and rotor.is_internal are equal, and must differ.');
  const slots = stator.part('slot').number('Zs');
  const poles = rotor.part('slot').number('Zs');
  const polePairs = stator.part('winding').number('p');
  if (poles !== 2 * polePairs) {
    throw new InputError(
      `rotor.slot.Zs is ${poles}, but stator.winding.p is ${polePairs} pole pairs. Each pole needs one magnet.`,
    );
  }
  const { airGapMm, ...arc } = magnetArc(rotor.part('slot'), core, bore.radius, notes);
  const magnet = rotor.part('magnet');
  const axialSegments = magnet.optional('Nseg') ?? 1;
  const machine: MachineInput = {
    slots,
    poles,
    rotor: core.side < 0 ? 'inner' : 'outer',
    statorRadiusMm: tidy(bore.radius, 6),
    airGapMm,
    stackLengthMm: stackLength(stator, rotor, notes),
    slot: statorSlot(stator.part('slot'), bore, notes),
    winding: statorWinding(stator.part('winding'), slots, poles, notes),
    magnet: { ...arc, ...magnetProperties(magnet, notes), circumferentialSegments: 1, axialSegments },
  };
  const pieces = axialSegments === 1 ? 'one piece for each pole' : `${axialSegments} pieces along each pole (Nseg)`;
  notes.push(
    `ASSUMED: ${pieces}, no sleeve, and laminated iron that does not saturate. Add a hub for a solid rotor core.`,
  );
  return { name: file.text('name')?.trim() || undefined, machine, notes };
}
