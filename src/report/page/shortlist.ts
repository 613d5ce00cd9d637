/** The shortlist, at the top of the page. A click on a row selects its design. */
import { reasonOf } from '../../run/shortlist/choose.js';
import { changePercent, CHANGES, figureOf, fullFigureNames } from '../../run/shortlist/figures.js';
import { figure } from '../../text/table.js';
import { changeText, NONE } from '../shortlist-text.js';
import { button, card, type Child, html, note, warning } from './dom.js';
import { partsOf, unitOf } from './units.js';
import type { Row, View } from './view.js';

function heading(name: string, unit = unitOf(name)): HTMLElement {
  return html('th', {}, partsOf(name).join('\u200b'), html('small', {}, unit ?? '\u00a0'));
}

export function showShortlist(parent: HTMLElement, view: View): void {
  const { run, shortlist } = view;
  const names = [...new Set([...CHANGES.keys(), ...run.study.objectives, ...fullFigureNames(run)])];

  function line(row: Row, reason: string, step: Child[]): HTMLElement {
    const figures = names.map((name) => {
      const isCompared = CHANGES.has(name) && row !== view.baseline;
      const change = isCompared ? [html('small', {}, changeText(changePercent(run, row, name)))] : [];
      return html('td', {}, figure(figureOf(run, row, name) ?? NONE), ...change);
    });
    const element = html(
      'tr',
      {},
      html(
        'td',
        {},
        button(row === view.baseline ? 'Baseline' : String(row.number), () => undefined),
      ),
      html('td', {}, reason),
      ...view.variables.map(({ index }) => html('td', {}, figure(row.cells[index]))),
      ...figures,
      html('td', {}, ...step),
    );
    element.addEventListener('click', () => view.set('selected', row));
    view.follow(['selected'], () => element.setAttribute('aria-selected', String(row === view.selected)));
    return element;
  }

  const headings = [
    ...['Design', 'Reason', ...view.variables.map(({ name }) => name), ...names].map((name) => heading(name)),
    heading('The next step saves', 'W per unit of cost'),
  ];
  const lines = shortlist.map((entry) => {
    const { number, next } = entry;
    const step = next ? [figure(next.savedWPerCost), html('small', {}, `to design ${next.number}`)] : [NONE];
    return line(view.rows[number - 1], reasonOf(entry), step);
  });
  const body = html('tbody', {}, line(view.baseline, run.baseline.status, []), ...lines);
  parent.append(
    card(
      'shortlist',
      'Shortlist',
      html('div', { class: 'scrolls' }, html('table', {}, html('thead', {}, html('tr', {}, ...headings)), body)),
      note('Changes are against the baseline. For what a supplier needs, run: optimise order FOLDER --design N'),
      ...run.warnings.filter((text) => /^(Designs? \d|Huang's limit)/.test(text)).map(warning),
    ),
  );
}
