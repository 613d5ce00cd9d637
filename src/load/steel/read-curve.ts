/** Reads a data sheet's magnetisation curve. Every problem's and note's text is to follow the file's name. */
import { InputError } from '../../errors.js';
import { fromPolarisation } from '../../machine/steels.js';
import type { BhCurve } from '../../machine/types.js';
import { MU0 } from '../../math/constants.js';
import { range } from '../../math/numbers.js';
import { curveProblem, type CurveWording } from '../../study/curve-problem.js';
import { LIMITS } from '../../study/schema.js';
import { type Column, columnAt, findColumn, numberAt } from '../tables/columns.js';
import { type Quantity, unitFactor, type Units } from '../tables/headings.js';
import { readTable, skippedNotes, type Table } from '../tables/table.js';

const OERSTED = 1e-4 / MU0;
// prettier-ignore
const AMPERES_PER_METRE = {
  'A/m': 1, 'kA/m': 1e3, 'A/cm': 100, Oe: OERSTED, 'A/mm': 1e3, kOe: 1e3 * OERSTED, oersted: OERSTED,
  oersteds: OERSTED, 'At/m': 1, 'A m-1': 1, 'A m^-1': 1, 'A m⁻¹': 1, 'kA m-1': 1e3, 'kA m^-1': 1e3, 'kA m⁻¹': 1e3,
  A_per_meter: 1, A_per_m: 1,
};
// prettier-ignore
const TESLA = {
  T: 1, mT: 1e-3, gauss: 1e-4, kG: 0.1, G: 1e-4, Gs: 1e-4, kGs: 0.1, kgauss: 0.1, kilogauss: 0.1, tesla: 1, teslas: 1,
  'Wb/m2': 1, 'Vs/m2': 1,
};

/** A heading may hold the word, the symbol or both, and say that it is a peak value at some frequency. */
function quantity(symbol: string, words: string, units: Units): Quantity {
  const name = `(${symbol}|${symbol}?(peak)?(magnetic|magnetische)?(${words})${symbol}?)`;
  return { names: new RegExp(`^${name}(peak|pk|max)?((at)?\\d+hz)?$`), units };
}

const FIELD = quantity('h', 'field(strength|intensity)?|magneti[sz]ing(force|field)|feldstärke', AMPERES_PER_METRE);
const FLUX = quantity('b', 'fluxdensity|indu[ck]tion|flussdichte', TESLA);
const POLARISATION = quantity('j', 'polari[sz]ation|intrinsicinduction', TESLA);

/** J is also written μ₀M, and in Gaussian units 4πM or B − H. */
const SAYS_POLARISATION = /^\W*j|\bj\b|polari[sz]|intrinsic|^((μ|mu|u)_?0|4\W?(π|pi))?\W?m\b|^b\s?[-−]\s?h\b/i;

const HEADINGS = 'H (A/m) and B (T)';
const CURES: Omit<CurveWording, 'place'> = {
  order: `Head them ${HEADINGS}, in the order that they have.`,
  fieldUnit: 'State its true unit in its heading, as in H (kA/m).',
  fluxUnit: 'State its true unit in its heading, as in B (mT).',
  polarisation: 'Head that column J (T).',
};

/** The one column that states such a unit, whatever its name. Some data sheets head a column with its unit alone. */
function columnByUnit(table: Table, units: Units): Column | undefined {
  const isUnit = (word: string): boolean => unitFactor(word, units) !== undefined;
  const [column, rival] = range(table.headings.length).flatMap((index) => {
    const words = table.headings[index].split(/[\s,()[\]]+/).filter(isUnit);
    return words.length > 0 || isUnit(table.units[index] ?? '') ? [columnAt(table, index, units, words)] : [];
  });
  if (rival) throw new InputError(`${column.label} and ${rival.label} may be two curves. Keep one.`);
  return column;
}

interface CurveColumns {
  readonly field: Column;
  readonly flux: Column;
  readonly isPolarisation: boolean;
}

function curveColumns(table: Table): CurveColumns {
  const { headings } = table;
  const field = findColumn(table, FIELD) ?? columnByUnit(table, AMPERES_PER_METRE);
  const flux = findColumn(table, FLUX) ?? findColumn(table, POLARISATION) ?? columnByUnit(table, TESLA);
  if (field && flux)
    return { field, flux, isPolarisation: SAYS_POLARISATION.test(headings[flux.index].normalize('NFKD')) };
  if (headings.length < 2) throw new InputError(`has only one column. Give two, headed ${HEADINGS}.`);
  const filled = range(headings.length).filter((index) => table.rows[0].cells[index]);
  if (!field && !flux && filled.length === 2) {
    const [first, second] = filled;
    return {
      field: columnAt(table, first, AMPERES_PER_METRE),
      flux: columnAt(table, second, TESLA),
      isPolarisation: false,
    };
  }
  const given = headings.some((heading) => heading) ? `the columns ${headings.join(', ').slice(0, 200)}` : 'no header';
  throw new InputError(`has ${given}, so H and B cannot be told. Head two columns ${HEADINGS}.`);
}

export function readCurve(path: string): { curve: BhCurve; notes: string[] } {
  const table = readTable(path, [FIELD, FLUX, POLARISATION], LIMITS.curvePoints - 1);
  const { field, flux, isPolarisation } = curveColumns(table);
  const notes = skippedNotes(table);

  const rows: { line: number; point: BhCurve[number] }[] = [];
  const incomplete: number[] = [];
  table.rows.forEach(({ line }, row) => {
    const [h, b] = [numberAt(table, row, field), numberAt(table, row, flux)];
    const before = rows.at(-1)?.point;
    if (h === undefined || b === undefined) incomplete.push(line);
    else if (h !== before?.[0] || b !== before[1]) rows.push({ line, point: [h, b] });
  });
  if (rows.length === 0)
    throw new InputError(`has no row with both H and B. Fill in ${field.label} and ${flux.label}.`);
  if (incomplete.length > 0) {
    const more = incomplete.length > 1 ? `, and ${incomplete.length - 1} more like it` : '';
    notes.push(`line ${incomplete[0]} lacks H or B, and was skipped${more}.`);
  }
  if (rows.every(({ point }, i) => i === 0 || point[0] < rows[i - 1].point[0])) rows.reverse();
  if (rows[0].point[0] > 0) rows.unshift({ line: 0, point: [0, 0] });

  const points = rows.map(({ point }) => point);
  const fall = isPolarisation ? points.findIndex(([, j], i) => i > 0 && j < points[i - 1][1]) : -1;
  if (fall > 0)
    throw new InputError(`has a polarisation that falls at line ${rows[fall].line}. Correct or remove that point.`);
  const curve = isPolarisation ? fromPolarisation(points) : points;
  const problem = curveProblem(curve, { ...CURES, place: (index) => `line ${rows[index].line}` });
  if (problem) throw new InputError(problem);
  return { curve, notes };
}
