/** The kept designs, sorted and a page at a time. */
import { csvOf } from '../../run/design-table.js';
import { count, figure } from '../../text/table.js';
import { button, card, html } from './dom.js';
import { partsOf, unitOf } from './units.js';
import { type Column, placeOf, type Row, type View } from './view.js';

const PAGE_ROWS = 10;

function download({ run, kept }: View): void {
  const pieces = [
    ...csvOf(
      run.study,
      kept.map(({ design }) => design),
      { withStatus: false },
    ),
  ];
  const href = URL.createObjectURL(new Blob(pieces, { type: 'text/csv' }));
  html('a', { href, download: 'selection.csv' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function showTable(parent: HTMLElement, view: View): void {
  const columns = [...view.variables, ...view.figures];
  let order: { column?: Column; sign: number } = { sign: 1 };
  let sorted: readonly Row[] = [];
  let page = 0;
  const [body, status] = [html('tbody'), html('span', { class: 'note', role: 'status' })];
  const previous = button('Previous', () => turnTo(page - 1));
  const next = button('Next', () => turnTo(page + 1));

  const headings = [undefined, ...columns].map((column) => {
    const sorter = button(partsOf(column?.name ?? 'Design').join('\u200b'), () => {
      order = { column, sign: order.column === column ? -order.sign : 1 };
      for (const other of headings) other.removeAttribute('aria-sort');
      heading.setAttribute('aria-sort', order.sign > 0 ? 'ascending' : 'descending');
      sort();
      turnTo(0);
    });
    const heading = html('th', {}, sorter, html('small', {}, unitOf(column?.name ?? '') ?? '\u00a0'));
    return heading;
  });

  function sort(): void {
    const { column, sign } = order;
    const key = (row: Row): number => (column ? placeOf(row, column) : row.number);
    sorted = view.kept.toSorted((a, b) => sign * (key(a) - key(b)));
  }

  function line(row: Row): HTMLElement {
    const name = button(view.numberAndReason(row), () => undefined);
    const element = html(
      'tr',
      { 'aria-selected': String(row === view.selected) },
      html('td', {}, name),
      ...columns.map(({ index }) => html('td', {}, figure(row.cells[index]))),
    );
    element.addEventListener('click', () => {
      view.set('selected', row);
      body.querySelector<HTMLElement>('[aria-selected=true] button')?.focus({ preventScroll: true });
    });
    return element;
  }

  function turnTo(wanted: number): void {
    page = wanted;
    const first = page * PAGE_ROWS;
    const shown = sorted.slice(first, first + PAGE_ROWS);
    body.replaceChildren(...shown.map(line));
    const rows = shown.length > 0 ? ` Rows ${count(first + 1)} to ${count(first + shown.length)}.` : '';
    status.textContent = `${count(sorted.length)} of ${count(view.rows.length)} designs kept.${rows}`;
    previous.disabled = page === 0;
    next.disabled = first + PAGE_ROWS >= sorted.length;
  }

  parent.append(
    card(
      'designs',
      'Designs',
      html(
        'div',
        { class: 'controls' },
        status,
        previous,
        next,
        button('Download CSV', () => download(view)),
      ),
      html('div', { class: 'scrolls' }, html('table', {}, html('thead', {}, html('tr', {}, ...headings)), body)),
    ),
  );
  view.follow(['kept'], sort);
  view.follow(['kept', 'selected'], () => turnTo(Math.floor(Math.max(0, sorted.indexOf(view.selected)) / PAGE_ROWS)));
}
