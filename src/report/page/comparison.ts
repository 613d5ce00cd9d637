/** The selected design beside the baseline, and the command that reproduces it. */
import { significant } from '../../math/numbers.js';
import { shellCommand } from '../../text/shell.js';
import { type Cell, figure } from '../../text/table.js';
import { button, card, html, note, table } from './dom.js';
import type { Row, View } from './view.js';

/** `--set` reads JSON, and takes any other word as text. */
function settingText(value: unknown): string {
  return typeof value === 'string' && /^(?!(true|false|null|Infinity)$)[A-Za-z][\w-]*$/.test(value)
    ? value
    : JSON.stringify(value);
}

function commandFor({ run, space }: View, { design: { genome } }: Row): string {
  const settings = genome.flatMap((gene, i) => [
    '--set',
    `${space.axes[i].name}=${settingText(space.axes[i].value(gene))}`,
  ]);
  return shellCommand(['optimise', 'evaluate', run.studyFile.replace(/^-/, './-'), ...settings]);
}

function change(from: Cell, to: Cell): string {
  if (typeof from === 'string' || typeof to === 'string' || from === 0 || from === to) return '';
  if (to / from >= 3) return `× ${figure(significant(to / from, 3))}`;
  return `${to < from ? '−' : '+'}${Math.abs((100 * (to - from)) / from).toFixed(1)}%`;
}

export function showComparison(parent: HTMLElement, view: View): void {
  const { baseline } = view;
  const shortlisted = view.shortlist.map(({ number, reasons }) => ({ label: reasons[0], row: view.rows[number - 1] }));
  const picks = [...shortlisted, { label: 'baseline', row: baseline }];
  const buttons = picks.map(({ label, row }) => button(label, () => view.set('selected', row)));
  const [body, command] = [html('div', { class: 'scrolls' }), html('code', { id: 'command' })];
  const panel = card(
    'comparison',
    '',
    html('div', { class: 'controls picks' }, ...buttons),
    body,
    note('To reproduce it, from the folder in which the run was started:'),
    command,
  );
  parent.append(panel);
  view.follow(['selected'], () => {
    const { selected } = view;
    panel.children[0].textContent = view.nameOf(selected);
    buttons.forEach((element, i) => element.setAttribute('aria-pressed', String(picks[i].row === selected)));
    const rows = [...view.variables, ...view.figures].map(({ title, index }) => {
      const [from, to] = [baseline.cells[index], selected.cells[index]];
      return [title, figure(from), html('b', {}, figure(to)), index < view.variables.length ? '' : change(from, to)];
    });
    body.replaceChildren(table(['', 'Baseline', 'Selected', 'Change'], rows));
    // Lines break only before a flag, never at a flag's own hyphens.
    const phrases = commandFor(view, selected).split(/(?<= )(?=--set )/);
    command.replaceChildren(...phrases.map((phrase) => html('span', {}, phrase)));
  });
}
