/** The panel of loss against cost, or of any two other columns. */
import { LOSS_COLUMN } from '../../run/shortlist/choose.js';
import { COST_COLUMN } from '../../study/record.js';
import { count, figure } from '../../text/table.js';
import type { Row } from './designs.js';
import { button, card, checkbox, controls, hint, html, note, picker, table } from './dom.js';
import { fitted } from './drawing.js';
import { frontDrawing, frontLegend } from './front-drawing.js';
import { listenToKeys, listenToPointer, type Shown, ZOOM_STEP, zoomOnSelected } from './front-input.js';
import { titleOf } from './labels.js';
import { type Trade, tradeOf } from './trade.js';
import type { View } from './view.js';
import { isDrawable } from './zoom.js';

const HELP =
  'Click a design to select it, or drag a box to zoom. With the focus on the chart, ← and → step along the line, ' +
  '+ and − zoom, Shift with an arrow moves the view, and 0 resets it.';

const headingOf = ({ x, y }: Trade): string =>
  x.name === COST_COLUMN && y.name === LOSS_COLUMN ? 'Loss against cost' : `${y.words} against ${x.words}`;

function figuresOf({ designs, choices }: View, { x, y }: Trade, row: Row): string[][] {
  const columns = new Set([y, x, ...designs.variables, ...(choices.colour ? [choices.colour] : [])]);
  return [...columns].map((column) => [titleOf(column), figure(row.cells[column.index])]);
}

function remarkOn({ kept, designs }: View, { spots }: Shown): string {
  const hidden = kept.filter((row) => !spots.has(row)).length;
  return [
    kept.length === 0 ? 'No design is within your limits.' : '',
    hidden > 0
      ? `${count(hidden)} of ${count(kept.length)} designs ${hidden === 1 ? 'lies' : 'lie'} outside this view.`
      : '',
    designs.baseline.design.values.length === 0 ? 'The baseline has no result, so it is not marked.' : '',
  ].join(' ');
}

export function showFront(parent: HTMLElement, view: View): void {
  const { designs } = view;
  const { columns } = designs;
  let shown: Shown;
  const titles = columns.map(titleOf);
  const across = picker('Across', titles, (i) => view.choose({ x: columns[i], zoom: undefined }));
  const up = picker('Up', titles, (i) => view.choose({ y: columns[i], zoom: undefined }));
  const colour = picker('Colour', ['None', ...titles], (i) => view.choose({ colour: columns[i - 1] }));
  const reset = button('Reset zoom', () => view.choose({ zoom: undefined }));
  const tick = checkbox({ 'aria-label': 'Compare the selected design' }, (is) => view.tick(view.selected, is));
  const [picture, tip] = [html('div'), html('div', { class: 'tip', hidden: '' })];
  const chart = html(
    'div',
    { class: 'chart', tabindex: 0, role: 'application', 'aria-label': `Chart. ${HELP}` },
    picture,
    tip,
  );
  const [keys, remark, readout] = [html('div'), note(''), html('p', { role: 'status' })];
  const panel = card(
    'front',
    '',
    controls(
      button('Zoom in', () => zoomOnSelected(view, shown, ZOOM_STEP)),
      button('Zoom out', () => zoomOnSelected(view, shown, 1 / ZOOM_STEP)),
      reset,
    ),
    chart,
    keys,
    html('div', { class: 'readout' }, readout, html('label', { class: 'on-screen' }, tick, 'Compare')),
    remark,
    html('div', { class: 'axes on-screen' }, up.element, across.element, colour.element),
    hint(HELP),
  );
  parent.append(panel);

  const redraw = fitted(chart, (width) => {
    const trade = tradeOf(view);
    const { zoom, colour: shade } = view.choices;
    const window = zoom && isDrawable(zoom, trade.home) ? zoom : trade.home;
    shown = { ...frontDrawing(view, trade, window, width), trade, window };
    panel.children[0].textContent = headingOf(trade);
    picture.replaceChildren(shown.element);
    keys.replaceChildren(...frontLegend(view, trade));
    remark.textContent = remarkOn(view, shown);
    chart.classList.toggle('zoomed', zoom !== undefined);
    reset.ariaDisabled = String(zoom === undefined);
    across.select.selectedIndex = trade.x.index;
    up.select.selectedIndex = trade.y.index;
    colour.select.selectedIndex = shade ? shade.index + 1 : 0;
    tick.checked = view.ticked.includes(view.selected);
  });
  view.follow(() => [view.choices], redraw);
  view.follow(
    () => [view.selected, view.choices.x, view.choices.y, view.choices.colour],
    () => {
      const pairs = figuresOf(view, shown.trade, view.selected);
      const figures = pairs.map(([title, value]) => html('span', {}, html('small', {}, title), ` ${value} `));
      readout.replaceChildren(html('b', {}, designs.nameOf(view.selected)), ' ', ...figures);
    },
  );

  listenToKeys(chart, view, () => shown);
  listenToPointer(
    chart,
    view,
    () => shown,
    (row) => {
      const [x] = (row && shown.spots.get(row)) ?? [];
      tip.hidden = !row;
      if (!row || x === undefined) return;
      tip.replaceChildren(table([designs.nameOf(row), ''], figuresOf(view, shown.trade, row)));
      tip.classList.toggle('left', x > chart.clientWidth / 2);
    },
  );
}
