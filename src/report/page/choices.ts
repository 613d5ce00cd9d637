/** What the reader has chosen, and how the fragment of the page's address holds it. Whatever cannot be read is left out. */
import { significant } from '../../math/numbers.js';
import type { Column, Designs, Row } from './designs.js';
import type { Span } from './scale.js';

export const MOST_COMPARED = 3;

export interface Limit {
  readonly min?: number;
  readonly max?: number;
  /** Of a column of names, those that are not wanted. */
  readonly without?: readonly string[];
}

export interface Window {
  readonly x: Span;
  readonly y: Span;
}

/** A choice that is absent has its default. */
export interface Choices {
  readonly design?: Row;
  readonly ticked: readonly Row[];
  readonly limits: ReadonlyMap<Column, Limit>;
  readonly x?: Column;
  readonly y?: Column;
  readonly colour?: Column;
  readonly zoom?: Window;
  /** The figure in the table of cuts. */
  readonly cuts?: Column;
  readonly sort?: Column;
  readonly descending?: boolean;
  /** The index of the operating point. */
  readonly point?: number;
}

const COLUMN_CHOICES = ['x', 'y', 'colour', 'cuts', 'sort'] as const;
const LARGEST_PLACE = 1e15;

export const isSet = ({ min, max, without = [] }: Limit): boolean =>
  min !== undefined || max !== undefined || without.length > 0;

function numberIn(text: string | null): number | undefined {
  return text?.trim() && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

function limitsIn(fields: URLSearchParams, designs: Designs): Map<Column, Limit> {
  const limits = designs.columns.map((column): [Column, Limit] => {
    const { name, scale } = column;
    const [min, max] = ['min', 'max'].map((end) => numberIn(fields.get(`${end}.${name}`)));
    const without = scale.names?.filter((value) => fields.getAll(`without.${name}`).includes(value));
    return [column, without ? { without } : { min, max }];
  });
  return new Map(limits.filter(([, limit]) => isSet(limit)));
}

function windowIn(text: string | null): Window | undefined {
  const [left = NaN, right = NaN, bottom = NaN, top = NaN] = (text ?? '').split('_').map(numberIn);
  const isSpan = (from: number, to: number): boolean => -LARGEST_PLACE < from && from < to && to < LARGEST_PLACE;
  return isSpan(left, right) && isSpan(bottom, top) ? { x: [left, right], y: [bottom, top] } : undefined;
}

export function choicesIn(fragment: string, designs: Designs): Choices {
  const fields = new URLSearchParams(fragment.replace(/^#/, ''));
  const rowIn = (text: string | null): Row | undefined => designs.row(numberIn(text) ?? -1);
  const ticked = (fields.get('compare') ?? '0').split('_').flatMap((text) => rowIn(text) ?? []);
  const point = numberIn(fields.get('point')) ?? -1;
  return {
    ...Object.fromEntries(COLUMN_CHOICES.map((key) => [key, designs.column(fields.get(key))])),
    design: rowIn(fields.get('design')),
    ticked: [...new Set(ticked)].slice(0, MOST_COMPARED),
    limits: limitsIn(fields, designs),
    zoom: windowIn(fields.get('zoom')),
    descending: fields.get('order') === 'falling',
    point: point in designs.run.study.operatingPoints ? point : undefined,
  };
}

export function fragmentOf(choices: Choices): string {
  const { design, ticked, limits, zoom, descending, point } = choices;
  const fields = new URLSearchParams();
  const add = (key: string, value: string | number | undefined): void => {
    if (value !== undefined) fields.append(key, String(value));
  };
  const numbers = ticked.map(({ number }) => number).join('_');
  add('design', design?.number);
  add('compare', numbers === '0' ? undefined : numbers);
  for (const [{ name }, { min, max, without = [] }] of limits) {
    add(`min.${name}`, min);
    add(`max.${name}`, max);
    for (const value of without) add(`without.${name}`, value);
  }
  for (const key of COLUMN_CHOICES) add(key, choices[key]?.name);
  add('zoom', zoom && [...zoom.x, ...zoom.y].map((place) => significant(place, 9)).join('_'));
  add('order', descending ? 'falling' : undefined);
  add('point', point);
  return `#${fields}`;
}
