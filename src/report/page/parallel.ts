/** Every variable and goal side by side. Ranges brushed here filter the whole page. */
import { count } from '../../text/table.js';
import { axisAlong, chartIn } from './chart.js';
import { button, card, html } from './dom.js';
import { ACCENT, INK, MUTED } from './palette.js';
import { partsOf, unitOf } from './units.js';
import { type Column, placeOf, type Row, type View } from './view.js';

/** More lines than this only hide each other. The brushes still act on every design. */
const MOST_LINES = 600;
const LETTERS_IN_A_LINE = 14;

function thinned(rows: readonly Row[]): readonly Row[] {
  if (rows.length <= MOST_LINES) return rows;
  return Array.from({ length: MOST_LINES }, (_, i) => rows[Math.floor((i * rows.length) / MOST_LINES)]);
}

function heading({ name, scale }: Column): string {
  const remarks = [unitOf(name), scale.log && 'log'].filter(Boolean).join(', ');
  const lines = [''];
  for (const part of partsOf(name)) {
    const line = lines.pop() ?? '';
    lines.push(...(line && line.length + part.length > LETTERS_IN_A_LINE ? [line, part] : [line + part]));
  }
  return [...lines, remarks ? `(${remarks})` : ' '].join('\n');
}

export function showParallel(parent: HTMLElement, view: View): void {
  const columns = [...view.variables, ...view.goals];
  const brushes = new Map<number, number[][]>();
  const [holder, remark] = [html('div', { class: 'chart' }), html('span', { class: 'note' })];
  const filter = (): void => {
    const active = [...brushes].filter(([, ranges]) => ranges.length > 0);
    const within = (row: Row): boolean =>
      active.every(([axis, ranges]) => {
        const place = placeOf(row, columns[axis]);
        return ranges.some(([from, to]) => place >= Math.min(from, to) && place <= Math.max(from, to));
      });
    view.set('kept', view.rows.filter(within));
  };
  const clear = button('Clear ranges', () => {
    for (const axis of brushes.keys())
      chart.dispatchAction({ type: 'axisAreaSelect', parallelAxisId: String(axis), intervals: [] }, { silent: true });
    brushes.clear();
    filter();
  });
  parent.append(card('parallel', 'Variables and goals', html('div', { class: 'controls' }, remark, clear), holder));
  const chart = chartIn(holder);
  const places = (row: Row): number[] => columns.map((column) => placeOf(row, column));
  const lines = (id: string, z: number, lineStyle: object, inactiveOpacity: number): object => ({
    id,
    z,
    type: 'parallel',
    progressive: 0,
    silent: id !== 'kept',
    lineStyle,
    inactiveOpacity,
    activeOpacity: Math.max(0.5, inactiveOpacity),
  });
  chart.setOption({
    parallel: { left: 76, right: 76, top: 72, bottom: 12 },
    parallelAxis: columns.map((column, dim) => ({
      ...axisAlong(column.scale),
      id: String(dim),
      dim,
      name: heading(column),
      nameGap: 10,
      nameTextStyle: { color: INK, lineHeight: 14, fontSize: columns.length > 10 ? 9 : 11 },
      realtime: false,
      areaSelectStyle: { width: 14, color: MUTED, opacity: 0.4 },
    })),
    series: [
      lines('kept', 2, { width: 1, opacity: 0.35 }, 0.35),
      lines('baseline', 3, { width: 2, color: INK, type: 'dashed', opacity: 1 }, 1),
      lines('selected', 4, { width: 3.5, color: ACCENT, opacity: 1 }, 1),
    ],
  });

  let drawn: readonly Row[] = [];
  view.follow(['kept', 'colour'], () => {
    drawn = thinned(view.kept);
    const data = drawn.map((row) => ({ value: places(row), lineStyle: { color: view.colourOf(row) } }));
    chart.setOption({
      series: [
        { id: 'kept', data },
        { id: 'baseline', data: [places(view.baseline)] },
      ],
    });
    const sample =
      drawn.length < view.kept.length ? ` ${count(drawn.length)} of ${count(view.kept.length)} designs are drawn.` : '';
    remark.textContent = `Drag along an axis to keep a range. The dashed line is the baseline, the heavy one the selected design.${sample}`;
    clear.disabled = brushes.size === 0;
  });
  view.follow(['selected'], () => chart.setOption({ series: [{ id: 'selected', data: [places(view.selected)] }] }));
  chart.on('axisareaselected', (event) => {
    const { parallelAxisId, intervals } = event as { parallelAxisId: string; intervals: number[][] };
    brushes.set(Number(parallelAxisId), intervals);
    filter();
  });
  chart.on('click', ({ seriesId, dataIndex }) => {
    if (seriesId === 'kept') view.set('selected', drawn[dataIndex]);
  });
}
