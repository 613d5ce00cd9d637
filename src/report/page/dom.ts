/** Elements are built, never parsed, so users' text stays text. */
import type { Label } from './labels.js';

export type Child = Node | string;
export type Attributes = Readonly<Record<string, string | number>>;

function filled<E extends Element>(element: E, attributes: Attributes, children: readonly Child[]): E {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  for (const child of children) element.append(child);
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function card(id: string, title: string, ...children: Child[]): HTMLElement {
  return html('section', { id, class: 'card' }, html('h2', {}, title), ...children);
}

export const note = (text: string): HTMLElement => html('p', { class: 'note' }, text);
/** How to work the page, which paper does not need. */
export const hint = (text: string): HTMLElement => html('p', { class: 'note on-screen' }, text);
export const warning = (text: string): HTMLElement => html('p', { class: 'warning' }, text);
export const controls = (...children: Child[]): HTMLElement => html('div', { class: 'controls' }, ...children);

export function button(label: string, act: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = html('button', { type: 'button', ...attributes }, label);
  element.addEventListener('click', act);
  return element;
}

export function checkbox(attributes: Attributes, act: (isTicked: boolean) => void): HTMLInputElement {
  const element = html('input', { type: 'checkbox', ...attributes });
  element.addEventListener('change', () => act(element.checked));
  return element;
}

export interface Picker {
  readonly element: HTMLElement;
  readonly select: HTMLSelectElement;
}

export function picker(label: string, options: readonly string[], pick: (index: number) => void): Picker {
  const select = html('select', { 'aria-label': label }, ...options.map((option) => html('option', {}, option)));
  select.addEventListener('change', () => pick(select.selectedIndex));
  return { element: html('label', { class: 'picker' }, html('span', {}, label), select), select };
}

/** A heading's words, with the unit below them. */
export const stacked = ({ words, unit }: Label): Child[] => [words, ' ', html('small', {}, unit ?? '')];

/** Each row's first cell is its heading. */
export function table(headings: readonly Child[], rows: readonly (readonly Child[])[]): HTMLElement {
  const line = ([first, ...cells]: readonly Child[]): HTMLElement =>
    html('tr', {}, html('th', { scope: 'row' }, first), ...cells.map((cell) => html('td', {}, cell)));
  const head = html('tr', {}, ...headings.map((heading) => html('th', { scope: 'col' }, heading)));
  return html('table', {}, html('thead', {}, head), html('tbody', {}, ...rows.map(line)));
}

/** Holds a table that may be wider than the screen. The keyboard can scroll it, and on paper it shrinks to fit. */
export function scroller(label: string, columns: number, ...children: Child[]): HTMLElement {
  const attributes = { class: 'scrolls', role: 'group', 'aria-label': label, tabindex: 0 };
  return html('div', { ...attributes, style: `--columns:${columns}` }, ...children);
}

/** Replaces the children. If one had the focus, it passes to the new one of the same label. */
export function refill(parent: HTMLElement, ...children: Child[]): void {
  const focused = parent.contains(document.activeElement) ? document.activeElement?.ariaLabel : undefined;
  parent.replaceChildren(...children);
  if (!focused) return;
  const labelled = [...parent.querySelectorAll<HTMLElement>('[aria-label]')];
  labelled.find(({ ariaLabel }) => ariaLabel === focused)?.focus({ preventScroll: true });
}
