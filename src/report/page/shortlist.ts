/** The shortlist, at the top of the page. On a narrow screen and on paper, each row is laid out as a card. */
import { type Entry, leadOf, LOSS_COLUMN, reasonOf } from '../../run/shortlist/choose.js';
import { changePercent, CHANGES, figureOf, fullFigureNames } from '../../run/shortlist/figures.js';
import { COST_COLUMN } from '../../study/record.js';
import { figure } from '../../text/table.js';
import { changeText, NONE } from '../shortlist-text.js';
import type { Designs, Row } from './designs.js';
import { button, card, type Child, hint, html, note, scroller, stacked, warning } from './dom.js';
import { figureLabel, inWords, type Label, titleOf } from './labels.js';
import { rowControls } from './row-controls.js';
import type { View } from './view.js';

interface Field {
  readonly label: Label;
  /** A phone shows only these kinds, except for the selected design. */
  readonly kind?: 'main' | 'cut';
  content(row: Row, entry?: Entry): Child[];
}

/** The comparison shows the figures of the sleeve's fit. */
const RETENTION = ['sleeveHoopStressMPa', 'contactPressureMPa', 'liftOffRpm'];

function fieldsOf({ run, baseline, variables, shortlist }: Designs): Field[] {
  const ofFigure = (name: string): Field => ({
    label: figureLabel(name),
    content(row) {
      const percent = CHANGES.has(name) && row !== baseline ? changePercent(run, row, name) : undefined;
      const change = percent === undefined ? [] : [' ', html('small', {}, changeText(percent))];
      return [figure(figureOf(run, row, name) ?? NONE), ...change];
    },
  });
  const main = [LOSS_COLUMN, COST_COLUMN];
  const full = fullFigureNames(run);
  const hottest = full.includes('peakTemperatureC') ? [] : ['peakSegmentLossW'];
  const others = new Set([...run.study.objectives, ...hottest, ...full]);
  const nextStep: Field = {
    label: { words: 'Next step saves', unit: 'W per unit of cost' },
    content: (_, entry) =>
      entry?.next
        ? [figure(entry.next.savedWPerCost), ' ', html('small', {}, `to design ${entry.next.number}`)]
        : [NONE],
  };
  return [
    ...main.map((name): Field => ({ ...ofFigure(name), kind: 'main' })),
    ...variables.map((column): Field => ({
      label: column,
      kind: column.name.endsWith('Segments') ? 'cut' : undefined,
      content: (row) => [figure(row.cells[column.index])],
    })),
    ...[...others].filter((name) => !main.includes(name) && !RETENTION.includes(name)).map(ofFigure),
    ...(shortlist.some(({ next }) => next) ? [nextStep] : []),
  ];
}

/** The leading design against the baseline, in a sentence. */
function verdict(designs: Designs, lead: Entry): string {
  const row = designs.rows[lead.number - 1];
  const [loss, cost] = [LOSS_COLUMN, COST_COLUMN].map((name) => figure(designs.stored(row, name) ?? NONE));
  const [oldLoss, oldCost] = [LOSS_COLUMN, COST_COLUMN].map((name) => designs.stored(designs.baseline, name));
  const before =
    oldLoss === undefined ? '' : ` The baseline loses ${figure(oldLoss)} W and costs ${figure(oldCost ?? NONE)}.`;
  return `${designs.nameOf(row)} loses ${loss} W and costs ${cost}.${before}`;
}

/** Warnings about a design itself stay in sight. Hints that a better one may exist are folded, and printed only at the end. */
function warningsOn({ run }: Designs): HTMLElement[] {
  const all = run.warnings.filter((text) => /^(Designs? \d|Huang's limit)/.test(text));
  const hints = all.filter((text) => /^Huang's limit| is at its \w+ bound /.test(text));
  const shown = (texts: readonly string[]): HTMLElement[] => texts.map((text) => warning(inWords(text, run.study)));
  const summary = html(
    'summary',
    {},
    `A better design may lie outside the study's ranges or constraints (${hints.length})`,
  );
  return [
    ...shown(all.filter((text) => !hints.includes(text))),
    ...(hints.length > 0 ? [html('details', { class: 'warnings on-screen' }, summary, ...shown(hints))] : []),
  ];
}

/** A link would overwrite the fragment, which holds the reader's choices. */
function goToComparison(): void {
  const panel = document.getElementById('comparison');
  panel?.scrollIntoView();
  panel?.querySelector('button')?.focus({ preventScroll: true });
}

export function showShortlist(parent: HTMLElement, view: View): void {
  const { designs } = view;
  const { run, shortlist, baseline } = designs;
  const lead = leadOf(shortlist);
  if (!lead) return;
  const fields = fieldsOf(designs);

  function line(row: Row, reason: string, entry?: Entry): HTMLElement {
    const element = html('tr');
    const { name, tick, update } = rowControls(view, row, element);
    const removal = html('small', { class: 'removal' });
    element.append(
      html('th', { scope: 'row' }, name, ' ', html('small', {}, reason), removal),
      html('td', { class: 'tick-cell' }, html('label', { 'data-label': 'Compare' }, tick)),
      ...fields.map(({ label, kind = '', content }) =>
        html('td', { class: kind, 'data-label': titleOf(label) }, html('span', {}, ...content(row, entry))),
      ),
    );
    view.follow(
      () => [view.choices],
      () => {
        update();
        removal.textContent = view.allows(row) ? '' : 'Outside your limits';
      },
    );
    return element;
  }

  const head = html(
    'tr',
    {},
    html('th', { scope: 'col' }, ...stacked({ words: 'Design' })),
    html('th', { scope: 'col', class: 'tick-cell' }, ...stacked({ words: 'Compare' })),
    ...fields.map(({ label }) => html('th', { scope: 'col' }, ...stacked(label))),
  );
  const body = html(
    'tbody',
    {},
    line(baseline, `as in the study; ${run.baseline.status}`),
    ...shortlist.map((entry) => line(designs.rows[entry.number - 1], inWords(reasonOf(entry), run.study), entry)),
  );
  parent.append(
    card(
      'shortlist',
      'Shortlist',
      html('p', { class: 'verdict' }, verdict(designs, lead)),
      scroller('The shortlist', 1, html('table', {}, html('thead', {}, head), body)),
      html(
        'div',
        { class: 'notes' },
        note('Designs are listed by rising cost. Percentages are against the baseline.'),
        hint('Click a design to select it, and tick up to three to compare them.'),
        button('See them side by side', goToComparison, { class: 'link on-screen' }),
      ),
      ...warningsOn(designs),
    ),
  );
}
