/** Every variable and goal on an axis of its own, and each design as a line through them. A drag along an axis sets limits. */
import { significant } from '../../math/numbers.js';
import { count } from '../../text/table.js';
import type { Limit } from './choices.js';
import { type Column, placeOf, type Row } from './designs.js';
import { card, hint, html, note, svg } from './dom.js';
import { Axis, caption, drawing, fitted, linePath, shortened, type Spot, spotOf } from './drawing.js';
import { titleOf } from './labels.js';
import { type Span, spanAround } from './scale.js';
import type { View } from './view.js';

/** More lines than this only hide each other. The limits still act on every design. */
const MOST_LINES = 300;
/** In pixels. */
const [PITCH, TOP, LEAST_DRAG] = [58, 24, 6];

function thinned(rows: readonly Row[]): readonly Row[] {
  if (rows.length <= MOST_LINES) return rows;
  return Array.from({ length: MOST_LINES }, (_, i) => rows[Math.floor((i * rows.length) / MOST_LINES)]);
}

function limitBetween({ scale }: Column, [from, to]: Span): Limit {
  if (scale.names) return { without: scale.names.filter((_, place) => place < from || place > to) };
  return { min: significant(scale.valueAt(from), 4), max: significant(scale.valueAt(to), 4) };
}

const band = (level: number, [from, to]: Span): SVGElement =>
  svg('rect', { class: 'band', x: from, y: level - 5, width: Math.max(0, to - from), height: 10 });

function axisParts(column: Column, axis: Axis, level: number, limit: Limit | undefined): SVGElement[] {
  const [, width] = axis.pixels;
  const ticks = axis.levelTicks(width);
  const title = column.scale.log ? `${titleOf(column)}, log scale` : titleOf(column);
  const pixelOf = (value: number | undefined, end: number): number =>
    value === undefined ? end : Math.max(0, Math.min(width, axis.pixel(column.scale.place(value)) || 0));
  const marks = ticks.map(({ place }) => `M${axis.pixel(place)},${level}v4`).join('');
  return [
    ...(limit && !limit.without ? [band(level, [pixelOf(limit.min, 0), pixelOf(limit.max, width)])] : []),
    svg('path', { class: 'axis', d: `M0,${level}H${width}${marks}` }),
    caption(0, level - 8, shortened(title, 0.85 * width), 'start', { class: 'name' }),
    ...ticks.map(({ centre, text }) => caption(centre, level + 17, text, 'middle', { class: 'tick haloed' })),
  ];
}

export function showParallel(parent: HTMLElement, view: View): void {
  const { variables, goals, baseline } = view.designs;
  const columns = [...variables, ...goals];
  const levelOf = (i: number): number => TOP + i * PITCH;
  const [holder, remark] = [html('div', { class: 'chart' }), note('')];
  const help = hint('Drag along an axis to set its limits, and click the axis to clear them.');
  parent.append(card('parallel', 'Variables and goals', holder, remark, help));
  let axes: Axis[] = [];

  const redraw = fitted(holder, (width) => {
    axes = columns.map(({ scale }) => new Axis(scale, spanAround(scale.extent), [0, width]));
    const line = (row: Row, kind: string): SVGElement => {
      const spots = columns.map((column, i): Spot => [axes[i].pixel(placeOf(row, column)), levelOf(i)]);
      return svg('path', { class: kind, d: linePath(spots.filter(([x]) => Number.isFinite(x))) });
    };
    const drawn = thinned(view.kept);
    const opacity = Math.max(0.12, Math.min(0.6, 12 / drawn.length));
    holder.replaceChildren(
      drawing('Each design as a line through the axes', width, levelOf(columns.length - 1) + 22, [
        svg('g', { 'stroke-opacity': opacity }, ...drawn.map((row) => line(row, 'thread'))),
        line(baseline, 'dashed'),
        line(view.selected, 'selected'),
        ...columns.flatMap((column, i) => axisParts(column, axes[i], levelOf(i), view.choices.limits.get(column))),
      ]),
    );
    const sample =
      drawn.length < view.kept.length ? ` ${count(drawn.length)} of ${count(view.kept.length)} designs are drawn.` : '';
    remark.textContent = `Each line is a design. The dashed one is the baseline, and the heavy one is selected.${sample}`;
  });
  view.follow(() => [view.kept, view.selected], redraw);

  let drag: { index: number; start: number; shape?: SVGElement } | undefined;
  const dragged = (start: number, event: PointerEvent): Span => {
    const [x] = spotOf(holder, event);
    return [Math.min(start, x), Math.max(start, x)];
  };
  holder.addEventListener('pointerdown', (event) => {
    const [start, y] = spotOf(holder, event);
    const index = Math.round((y - TOP) / PITCH);
    if (event.button !== 0 || !columns[index]) return;
    drag = { index, start };
    holder.setPointerCapture(event.pointerId);
  });
  holder.addEventListener('pointermove', (event) => {
    if (!drag) return;
    drag.shape?.remove();
    drag.shape = holder.firstElementChild?.appendChild(band(levelOf(drag.index), dragged(drag.start, event)));
  });
  for (const type of ['pointerup', 'pointercancel'] as const)
    holder.addEventListener(type, (event) => {
      if (!drag) return;
      const [{ index, shape }, [from, to]] = [drag, dragged(drag.start, event)];
      drag = undefined;
      shape?.remove();
      const span: Span = [axes[index].place(from), axes[index].place(to)];
      if (type === 'pointerup')
        view.limit(columns[index], to - from < LEAST_DRAG ? {} : limitBetween(columns[index], span));
    });
}
