/** Limits that the reader types or ticks. They filter the whole page. */
import { significant } from '../../math/numbers.js';
import { count } from '../../text/table.js';
import type { Limit } from './choices.js';
import { downloadButton } from './download.js';
import type { Column } from './designs.js';
import { button, card, checkbox, controls, hint, html, note } from './dom.js';
import { titleOf } from './labels.js';
import type { View } from './view.js';

/** Long enough that the digits of one number do not each filter the page. */
const TYPING_MS = 300;
const ENDS = [
  ['min', 'at least'],
  ['max', 'at most'],
] as const;

function numberLimit(view: View, column: Column): HTMLElement {
  const { extent, valueAt } = column.scale;
  const present = (): Limit => view.choices.limits.get(column) ?? {};
  const inputs = ENDS.map(([end, words], i) => {
    // The field takes no separator of thousands, so its example has none.
    const placeholder = String(significant(valueAt(extent[i]), 4));
    const input = html('input', {
      type: 'number',
      step: 'any',
      placeholder,
      'aria-label': `${titleOf(column)}, ${words}`,
    });
    const typed = (): number | undefined => (Number.isFinite(input.valueAsNumber) ? input.valueAsNumber : undefined);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const apply = (): void => {
      clearTimeout(timer);
      input.ariaInvalid = String(input.validity.badInput);
      if (typed() !== present()[end]) view.limit(column, { ...present(), [end]: typed() });
    };
    input.addEventListener('change', apply);
    input.addEventListener('input', () => {
      clearTimeout(timer);
      timer = setTimeout(apply, TYPING_MS);
    });
    view.follow(
      () => [present()[end]],
      () => {
        if (typed() !== present()[end]) input.value = String(present()[end] ?? '');
      },
    );
    return input;
  });
  return html('div', { class: 'limit' }, html('span', {}, titleOf(column)), ...inputs);
}

function nameLimit(view: View, column: Column, names: readonly string[]): HTMLElement {
  const without = (): readonly string[] => view.choices.limits.get(column)?.without ?? [];
  const boxes = names.map((name) => {
    const box = checkbox({}, (isWanted) =>
      view.limit(column, { without: isWanted ? without().filter((other) => other !== name) : [...without(), name] }),
    );
    view.follow(
      () => [view.choices.limits],
      () => (box.checked = !without().includes(name)),
    );
    return html('label', {}, box, name);
  });
  return html('fieldset', {}, html('legend', {}, titleOf(column)), ...boxes);
}

function limitText(column: Column, limit: Limit): string {
  const ends = ENDS.flatMap(([end, words]) => (limit[end] === undefined ? [] : [`${words} ${limit[end]}`]));
  return `${titleOf(column)}: ${limit.without ? `not ${limit.without.join(', ')}` : ends.join(' and ')}.`;
}

export function showLimits(parent: HTMLElement, view: View): void {
  const { figures, variables, columns, rows } = view.designs;
  const fields = (shown: readonly Column[]): HTMLElement[] =>
    shown.map((column) =>
      column.scale.names ? nameLimit(view, column, column.scale.names) : numberLimit(view, column),
    );
  const usual = [...figures, ...variables];
  const [status, stated] = [html('p', { role: 'status' }), note('')];
  const clear = button('Clear limits', () => view.choose({ limits: new Map() }));
  const form = html(
    'details',
    { class: 'on-screen' },
    html('summary', {}, 'Set limits'),
    html(
      'div',
      { class: 'limit heads', 'aria-hidden': 'true' },
      ...['', 'At least', 'At most'].map((text) => html('span', {}, text)),
    ),
    ...fields(usual),
    html(
      'details',
      {},
      html('summary', {}, 'Other figures'),
      ...fields(columns.filter((column) => !usual.includes(column))),
    ),
    hint('The grey numbers are the range of the front and the baseline.'),
  );
  form.open = matchMedia('(min-width: 1000px)').matches;
  parent.append(card('limits', 'Your limits', status, stated, controls(clear, downloadButton(view)), form));
  view.follow(
    () => [view.kept],
    () => {
      const { limits } = view.choices;
      const crossed = [...limits].filter(([, { min = -Infinity, max = Infinity }]) => min > max);
      status.textContent = `${count(view.kept.length)} of ${count(rows.length)} designs are within your limits.`;
      status.className = view.kept.length === 0 ? 'warning' : '';
      stated.textContent = [
        ...[...limits].map(([column, limit]) => limitText(column, limit)),
        crossed.length > 0 ? 'A lower limit is above its upper limit.' : '',
      ].join(' ');
      clear.ariaDisabled = String(limits.size === 0);
    },
  );
}
