/** The laminations' steel. We have one steel for a whole machine, which is the stator's. */
import { InputError } from '../../errors.js';
import { steels } from '../../machine/steels.js';
import type { BhCurve, IronInput } from '../../machine/types.js';
import { MU0 } from '../../math/constants.js';
import { quoted } from '../study-text.js';
import { type Part, tidy } from './part.js';

type Steel = Pick<IronInput, 'material' | 'bhCurve'>;

const DEFAULT_MATERIAL_NAME = 'Material';
const LEAST_IRON_PERMEABILITY = 20;
const USUAL_STEEL = 'M400-50A';
const DEFAULT_KF1 = 0.95;

function curveOf(table: Part): BhCurve | undefined {
  const rows = table.raw('value');
  if (rows === undefined || (Array.isArray(rows) && rows.length === 0)) return undefined;
  const isRow = (row: unknown): row is number[] => Array.isArray(row) && row.every(Number.isFinite);
  if (Array.isArray(rows) && rows.every(isRow)) {
    const points = table.raw('is_transpose') === true ? rows[0].map((_, i) => rows.map((row) => row[i])) : rows;
    if (points.length > 0 && points.every((point) => point.length === 2)) {
      const curve = points.map(([field, flux]) => [tidy(field, 6), tidy(flux, 6)] as const);
      return curve[0][0] > 0 ? [[0, 0], ...curve] : curve;
    }
  }
  throw new InputError(
    `${table.pathOf('value')} must be rows of H in A/m and B in T. Set the curve again in pyleecan.`,
  );
}

function steelOf(material: Part, notes: string[]): Steel {
  const [mag, name] = [material.part('mag'), material.text('name') ?? DEFAULT_MATERIAL_NAME];
  const [permeability, table] = [mag.optional('mur_lin') ?? 1, mag.part('BH_curve')];
  const bhCurve = curveOf(table);
  if (mag.raw('is_BH_extrapolate') === true)
    notes.push(`Beyond its last point, ${table.path} rises as air does, and not by pyleecan's ModelBH.`);
  if (bhCurve) return { bhCurve };
  if (table.raw('file_path')) {
    const known = (Object.keys(steels) as (keyof typeof steels)[]).find((steel) => steel === name) ?? USUAL_STEEL;
    table.accountFor();
    notes.push(`ASSUMED: our ${known} for ${quoted(name)}, whose curve is in another file. Give it as iron.bhCurve.`);
    return { material: known };
  }
  if (permeability >= LEAST_IRON_PERMEABILITY) {
    notes.push(`${material.path} has no curve, so it never saturates: its relative permeability is ${permeability}.`);
    return {
      bhCurve: [
        [0, 0],
        [tidy(1 / (MU0 * permeability)), 1],
        [tidy(100 / (MU0 * permeability)), 100],
      ],
    };
  }
  if (permeability !== 1 || name !== DEFAULT_MATERIAL_NAME)
    throw new InputError(`${mag.path}.mur_lin is ${permeability}. A core that is not iron is not modelled.`);
  notes.push(`ASSUMED: ${USUAL_STEEL} for ${material.path}, which is not set.`);
  return { material: USUAL_STEEL };
}

export function machineSteel(stator: Part, rotor: Part, notes: string[]): Steel & { stackingFactor: number } {
  const [steel, rotorSteel] = [steelOf(stator.part('mat_type'), notes), steelOf(rotor.part('mat_type'), [])];
  if (JSON.stringify(steel) !== JSON.stringify(rotorSteel))
    notes.push("rotor.mat_type differs from the stator's steel, which is taken for both.");
  const [stackingFactor, rotorFactor] = [stator, rotor].map((part) => part.optional('Kf1') ?? DEFAULT_KF1);
  if (stator.raw('Kf1') === undefined) notes.push(`ASSUMED: a stackingFactor of ${DEFAULT_KF1}, since Kf1 is not set.`);
  if (stackingFactor !== rotorFactor)
    notes.push(`rotor.Kf1 is ${rotorFactor}, but the stator's stacking factor, ${stackingFactor}, is taken for both.`);
  return { ...steel, stackingFactor };
}
