/** Which rotor a file describes. It also holds stale dimensions for all the others, which must not be read. */
import { InputError } from '../../errors.js';
import type { BuriedShape } from './buried-rotors.js';
import { type MotFile, plainName, shown } from './mot-file.js';
import type { SurfaceShape } from './surface-rotors.js';

export type RotorType = { readonly rotor: 'inner' | 'outer' } & (
  { readonly shape: SurfaceShape; readonly isInset: boolean } | { readonly buried: BuriedShape }
);

const SURFACE_SHAPES = ['radial', 'parallel', 'breadloaf'] as const;
const BURIED_SHAPES = new Map<string, BuriedShape>([
  ['interiorflatweb', 'flat-web'],
  ['interiorflatsimple', 'flat-simple'],
  ['interiorvshape', 'v-web'],
  ['interiorvweb', 'v-web'],
  ['interiorvsimple', 'v-simple'],
  ['interiorushape', 'u'],
]);
/** The values of BPMRotor that public files and scripts show. */
const NAMES_BY_CODE = new Map([
  [0, 'Surface_Radial'],
  [1, 'Surface_Parallel'],
  [11, 'Interior_VShape'],
  [13, 'Interior_UShape'],
]);

function innerRotor(file: MotFile, notes: string[]): RotorType {
  const options = file.section('Design_Options');
  const code = options.optional('BPMRotor');
  const name = options.text('BPM_Rotor') ?? NAMES_BY_CODE.get(code ?? NaN);
  if (name === undefined)
    throw new InputError(`${options.place('BPM_Rotor')} is missing. Save the whole model in Motor-CAD.`);
  const kind = plainName(name);
  if (code !== undefined && [...NAMES_BY_CODE].some(([n, known]) => (n === code) !== (plainName(known) === kind)))
    notes.push(`BPMRotor is ${code}, which is not the BPM_Rotor ${shown(name)}. The name is followed.`);
  const buried = BURIED_SHAPES.get(kind);
  if (buried) return { rotor: 'inner', buried };
  const shape = SURFACE_SHAPES.find((one) => kind === `surface${one}` || kind === `inset${one}`);
  if (shape) return { rotor: 'inner', shape, isInset: kind.startsWith('inset') };
  throw new InputError(
    `${options.place('BPM_Rotor')} is ${shown(name)}, which is not imported. Radial, parallel and breadloaf magnets ` +
      'on the surface or inset are, and so are interior flat, V and U rotors. Write this one in a study by hand.',
  );
}

export function rotorTypeOf(file: MotFile, notes: string[]): RotorType {
  const options = file.section('Calc_Options');
  const motor = options.text('Motor_Type');
  if (motor === undefined)
    throw new InputError(`${options.place('Motor_Type')} is missing. Save the whole model in Motor-CAD.`);
  if (plainName(motor) === 'bpm') return innerRotor(file, notes);
  if (!['bpmor', 'bpmo'].includes(plainName(motor))) {
    throw new InputError(
      `${options.place('Motor_Type')} is ${shown(motor)}. Name a radial-flux magnet machine: a BPM or a BPMOR.`,
    );
  }
  file.section('Design_Options').checked('BPMOR_Rotor_Type', 0, (code) => code === 0, '0, the only one imported');
  notes.push("ASSUMED: the outer rotor's magnets are arcs with radial sides, on its surface.");
  return { rotor: 'outer', shape: 'radial', isInset: false };
}
