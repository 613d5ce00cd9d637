/** What the chart of the front shows: its two columns, and the designs that are efficient in them. */
import { LOSS_COLUMN } from '../../run/shortlist/choose.js';
import { COST_COLUMN } from '../../study/record.js';
import type { Window } from './choices.js';
import { type Column, type Designs, placeOf, type Row } from './designs.js';
import { spanAround } from './scale.js';
import type { View } from './view.js';

export interface Trade {
  readonly x: Column;
  readonly y: Column;
  /** By rising x. There are none unless less is better in both columns. */
  readonly efficient: readonly Row[];
  /** The baseline and the shortlisted designs within the limits. */
  readonly marked: readonly Row[];
  /** What the chart shows until the reader zooms. */
  readonly home: Window;
}

/** Loss against cost, unless the study trades two other objectives. */
function usualColumns(designs: Designs): { x: Column; y: Column } {
  const { objectives, figures } = designs;
  const [loss = figures[0], cost = figures[0]] = [LOSS_COLUMN, COST_COLUMN].map((name) => designs.column(name));
  const y = objectives.includes(loss) ? loss : (objectives.find((column) => column !== cost) ?? loss);
  return { x: objectives.includes(cost) ? cost : (objectives.find((column) => column !== y) ?? cost), y };
}

/** The rows that no other beats in both columns. */
function efficientRows(rows: readonly Row[], x: Column, y: Column): Row[] {
  const efficient: Row[] = [];
  let least = Infinity;
  for (const row of rows.toSorted((a, b) => placeOf(a, x) - placeOf(b, x) || placeOf(a, y) - placeOf(b, y))) {
    if (!(placeOf(row, y) < least)) continue;
    least = placeOf(row, y);
    efficient.push(row);
  }
  return efficient;
}

export function tradeOf(view: View): Trade {
  const { designs, choices, kept } = view;
  const usual = usualColumns(designs);
  const { x = usual.x, y = usual.y } = choices;
  const isMinimised = (column: Column): boolean =>
    designs.objectives.includes(column) ||
    /^((total|magnet|sleeve|hub|copper|peakSegment)LossW|segmentationCost|peakTemperatureC)$/.test(column.name);
  const efficient = x !== y && isMinimised(x) && isMinimised(y) ? efficientRows(kept, x, y) : [];
  const shortlisted = designs.shortlist.map(({ number }) => designs.rows[number - 1]);
  const marked = [designs.baseline, ...shortlisted.filter((row) => view.allows(row))];
  const framed = [...(efficient.length > 1 ? efficient : kept), ...marked, view.selected];
  const [across, up] = [x, y].map((column) => spanAround(framed.map((row) => placeOf(row, column))));
  return { x, y, efficient, marked, home: { x: across, y: up } };
}
