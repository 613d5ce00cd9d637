/** The designs within the limits, sorted and a page at a time. */
import { count, figure } from '../../text/table.js';
import { type Column, placeOf, type Row } from './designs.js';
import { button, card, controls, html, refill, scroller } from './dom.js';
import { downloadButton } from './download.js';
import { rowControls, type RowControls } from './row-controls.js';
import type { View } from './view.js';

const PAGE_ROWS = 10;

function heading(view: View, column: Column | undefined): HTMLElement {
  const sorter = button(column?.words ?? 'Design', () =>
    view.choose({ sort: column, descending: view.choices.sort === column && !view.choices.descending }),
  );
  const element = html('th', { scope: 'col' }, sorter, ' ', html('small', {}, column?.unit ?? ''));
  view.follow(
    () => [view.choices.sort, view.choices.descending],
    () => {
      const { sort, descending } = view.choices;
      element.ariaSort = sort !== column ? null : descending ? 'descending' : 'ascending';
    },
  );
  return element;
}

export function showTable(parent: HTMLElement, view: View): void {
  const { designs } = view;
  const columns = [...designs.variables, ...designs.figures];
  let sorted: readonly Row[] = [];
  let onPage: RowControls[] = [];
  let page = 0;
  const [body, status] = [html('tbody'), html('span', { class: 'note', role: 'status' })];
  const previous = button('Previous', () => turnTo(page - 1));
  const next = button('Next', () => turnTo(page + 1));

  function line(row: Row): HTMLElement {
    const element = html('tr');
    const own = rowControls(view, row, element);
    onPage.push(own);
    element.append(
      html('th', { scope: 'row' }, own.name),
      html('td', { class: 'tick-cell' }, html('label', {}, own.tick)),
      ...columns.map(({ index }) => html('td', {}, figure(row.cells[index]))),
    );
    return element;
  }

  function turnTo(wanted: number): void {
    const last = Math.max(0, Math.ceil(sorted.length / PAGE_ROWS) - 1);
    page = Math.max(0, Math.min(last, wanted));
    const first = page * PAGE_ROWS;
    const shown = sorted.slice(first, first + PAGE_ROWS);
    onPage = [];
    refill(body, ...shown.map(line));
    const rows = shown.length > 0 ? ` Rows ${count(first + 1)} to ${count(first + shown.length)}.` : '';
    status.textContent = `${count(sorted.length)} of ${count(designs.rows.length)} designs are within your limits.${rows}`;
    // A button that is truly disabled would lose the keyboard's focus.
    previous.ariaDisabled = String(page === 0);
    next.ariaDisabled = String(page === last);
  }

  const headings = columns.map((column) => heading(view, column));
  const ticks = html('th', { scope: 'col', class: 'tick-cell' }, 'Compare', html('small'));
  const table = html(
    'table',
    {},
    html('thead', {}, html('tr', {}, heading(view, undefined), ticks, ...headings)),
    body,
  );
  parent.append(
    card(
      'designs',
      'All designs of the front',
      controls(status, previous, next, downloadButton(view)),
      scroller('The designs', 1.3 * (columns.length + 1), table),
    ),
  );
  view.follow(
    () => [view.kept, view.choices.sort, view.choices.descending],
    () => {
      const { sort, descending } = view.choices;
      const key = (row: Row): number => (sort ? placeOf(row, sort) : row.number);
      sorted = view.kept.toSorted((a, b) => (descending ? key(b) - key(a) : key(a) - key(b)));
      turnTo(0);
    },
  );
  view.follow(
    () => [view.selected],
    () => turnTo(sorted.includes(view.selected) ? Math.floor(sorted.indexOf(view.selected) / PAGE_ROWS) : page),
  );
  view.follow(
    () => [view.choices],
    () => onPage.forEach(({ update }) => update()),
  );
}
