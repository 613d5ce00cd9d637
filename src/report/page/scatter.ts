/** The front, on any two columns and coloured by a third. */
import { figure } from '../../text/table.js';
import { chartIn, titledAxis } from './chart.js';
import { card, html, picker, swatches, table } from './dom.js';
import { ACCENT, CATEGORIES, INK, rampColour, rampLegend } from './palette.js';
import { type Column, placeOf, type Row, type View } from './view.js';

/** Beyond this many points, those of one colour are drawn as one shape. */
const MANY = 2000;
const SHADES = 32;

function colourLegend({ colour: { title, scale, index }, rows, baseline }: View): HTMLElement {
  const { names, share } = scale;
  if (names) {
    const few = names.length <= CATEGORIES.length;
    return swatches(names.map((name, i) => [name, few ? CATEGORIES[i] : rampColour(share(i))]));
  }
  const values = [...rows, baseline]
    .map((row) => row.cells[index])
    .filter((cell) => typeof cell === 'number')
    .sort((a, b) => a - b);
  return rampLegend(title, values[0], values[values.length - 1], scale.log);
}

/** The kept rows, in groups of nearly one colour. */
function shades({ kept, colour }: View): Row[][] {
  const { names, share } = colour.scale;
  const groups = new Map<number, Row[]>();
  for (const row of kept) {
    const place = placeOf(row, colour);
    const shade = names ? place : Math.floor(SHADES * share(place));
    if (!groups.has(shade)) groups.set(shade, []);
    groups.get(shade)?.push(row);
  }
  return [...groups.values()];
}

export function showScatter(parent: HTMLElement, view: View): void {
  const { objectives, columns, rows, baseline } = view;
  const axes = {
    x: objectives.length > 1 ? objectives[Math.min(2, objectives.length - 1)] : view.variables[0],
    y: objectives[0],
  };
  const titles = columns.map(({ title }) => title);
  const choose = (label: string, first: Column, take: (column: Column) => void): HTMLElement =>
    picker(label, titles, first.index, (index) => take(columns[index]));
  const turn = (axis: 'x' | 'y') => (column: Column) => {
    axes[axis] = column;
    drawAll();
  };
  const controls = html(
    'div',
    { class: 'controls' },
    choose('Across', axes.x, turn('x')),
    choose('Up', axes.y, turn('y')),
    choose('Colour', view.colour, (column) => view.set('colour', column)),
  );
  const [holder, legend] = [html('div', { class: 'chart' }), html('div')];
  parent.append(card('front', 'The front', controls, holder, legend));
  const chart = chartIn(holder);

  const members = new Map<string, readonly Row[]>();
  const rowAt = (point: { seriesId?: string; dataIndex: number }): Row | undefined =>
    members.get(point.seriesId ?? '')?.[point.dataIndex];
  const series = (id: string, shown: readonly Row[], style: object): object => {
    members.set(id, shown);
    return {
      id,
      type: 'scatter',
      progressive: 0,
      data: shown.map((row) => [placeOf(row, axes.x), placeOf(row, axes.y)]),
      ...style,
    };
  };
  const marker = (id: string, row: Row | undefined, symbol: string, text: string): object =>
    series(id, row ? [row] : [], {
      symbol,
      symbolSize: 14,
      z: 4,
      itemStyle: { color: '#fff', borderColor: INK, borderWidth: 2, opacity: 1 },
      label: {
        show: true,
        position: row && axes.x.scale.share(placeOf(row, axes.x)) > 0.7 ? 'left' : 'right',
        formatter: () => text,
        color: INK,
        fontWeight: 'bold',
        backgroundColor: 'rgba(255,255,255,0.9)',
        padding: [3, 4],
        distance: 9,
      },
    });
  const ring = (): object =>
    series('selected', [view.selected], {
      symbolSize: 24,
      z: 5,
      silent: true,
      itemStyle: { color: 'transparent', borderColor: ACCENT, borderWidth: 3, opacity: 1 },
    });
  const tooltip = (point: { seriesId: string; dataIndex: number }): HTMLElement => {
    const row = rowAt(point) ?? baseline;
    const shown = new Set([...view.variables, ...objectives, axes.x, axes.y, view.colour]);
    return table(
      [view.nameOf(row), ''],
      [...shown].map(({ title, index }) => [title, figure(row.cells[index])]),
    );
  };

  function drawAll(): void {
    const kept = new Set(view.kept);
    const dots = {
      symbolSize: rows.length > MANY ? 4 : rows.length > 300 ? 6 : 9,
      large: rows.length > MANY,
      largeThreshold: 1,
    };
    const status = baseline.design.status === 'feasible' ? '' : ` (${baseline.design.status})`;
    chart.setOption(
      {
        grid: { left: 64, right: 20, top: 16, bottom: 48 },
        tooltip: { confine: true, formatter: tooltip, transitionDuration: 0 },
        xAxis: titledAxis(axes.x.title, axes.x.scale),
        yAxis: titledAxis(axes.y.title, axes.y.scale),
        series: [
          series(
            'dropped',
            rows.filter((row) => !kept.has(row)),
            { ...dots, z: 1, silent: true, itemStyle: { color: '#d9dee4' } },
          ),
          ...shades(view).map((group, i) =>
            series(`shade ${i}`, group, { ...dots, itemStyle: { color: view.colourOf(group[0]), opacity: 0.9 } }),
          ),
          marker('baseline', baseline, 'rect', `Baseline${status}`),
          marker(
            'lead',
            view.lead?.row,
            'diamond',
            view.lead?.reason.replace(/^./, (first) => first.toUpperCase()) ?? '',
          ),
          ring(),
        ],
      },
      { replaceMerge: ['series'] },
    );
    legend.replaceChildren(colourLegend(view));
  }
  view.follow(['kept', 'colour'], drawAll);
  view.follow(['selected'], () => chart.setOption({ series: [ring()] }));
  chart.on('click', (point) => view.set('selected', rowAt(point) ?? view.selected));
}
