import { stringify } from 'csv-stringify/sync';
import { significant } from '../math/numbers.js';
import { asText } from '../text/spreadsheet.js';
import { directionOf, type Order, PROPERTIES } from './order.js';
import { type Section, tidy } from './parts.js';

const DIMENSIONS = [
  'thicknessMm',
  'widthMm',
  'innerRadiusMm',
  'outerRadiusMm',
  'angleDeg',
  'outerChordMm',
  'innerChordMm',
  'trailingEdgeMm',
  'leadingEdgeMm',
  'faceRadiusMm',
  'crownOffsetMm',
] as const satisfies (keyof Section)[];

/** A row for each part. Every order has the same columns, and leaves blank those that do not apply. */
export function orderCsv({ machine, parts }: Order): string {
  const rows = parts.map((part) => ({
    part: part.name,
    count: part.count,
    shape: part.section.shape,
    places: part.places.join(' '),
    lengthMm: tidy(part.lengthMm),
    ...Object.fromEntries(
      DIMENSIONS.map((name) => [name, part.section[name] === undefined ? '' : tidy(part.section[name])]),
    ),
    polarity: part.polarity,
    magnetisation: part.magnetisation,
    magnetisationAngleDeg: tidy(part.magnetisationAngleDeg),
    direction: directionOf(part, machine),
    glueLineMm: machine.magnet.glueLineMm,
    pieceMassKg: significant(part.massKg, 7),
    totalMassKg: significant(part.count * part.massKg, 7),
    grade: machine.magnet.material ?? '',
    ...Object.fromEntries(PROPERTIES.map(([field]) => [field, machine.magnet[field] ?? ''])),
  }));
  return stringify(rows, { header: true, cast: { string: asText } });
}
