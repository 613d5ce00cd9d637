/** Elements are built, never parsed, so users' text stays text. */
export type Child = Node | string;
type Attributes = Readonly<Record<string, string | number>>;

function filled<E extends Element>(element: E, attributes: Attributes, children: readonly Child[]): E {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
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

export function drawing(label: string, width: number, height: number, parts: readonly Child[]): SVGElement {
  return svg('svg', { viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': label }, ...parts);
}

export function caption(x: number, y: number, text: string, anchor = 'middle', turn = 0): SVGElement {
  return svg('text', { transform: `translate(${x} ${y}) rotate(${turn})`, 'text-anchor': anchor }, text);
}

export function card(id: string, title: string, ...children: Child[]): HTMLElement {
  return html('section', { id, class: 'card' }, html('h3', {}, title), ...children);
}

export const note = (text: string): HTMLElement => html('p', { class: 'note' }, text);
export const warning = (text: string): HTMLElement => html('p', { class: 'warning' }, text);

export function button(label: string, act: () => void): HTMLButtonElement {
  const element = html('button', { type: 'button' }, label);
  element.addEventListener('click', act);
  return element;
}

export function picker(
  label: string,
  options: readonly string[],
  first: number,
  pick: (index: number) => void,
): HTMLElement {
  const select = html('select', { 'aria-label': label }, ...options.map((option) => html('option', {}, option)));
  select.selectedIndex = first;
  select.addEventListener('change', () => pick(select.selectedIndex));
  return html('label', {}, label, select);
}

export function table(headings: readonly Child[], rows: readonly (readonly Child[])[]): HTMLElement {
  const line = (tag: 'th' | 'td', cells: readonly Child[]): HTMLElement =>
    html('tr', {}, ...cells.map((cell) => html(tag, {}, cell)));
  return html(
    'table',
    {},
    html('thead', {}, line('th', headings)),
    html('tbody', {}, ...rows.map((cells) => line('td', cells))),
  );
}

export function swatches(entries: readonly (readonly [label: string, colour: string])[]): HTMLElement {
  return html(
    'div',
    { class: 'legend' },
    ...entries.map(([label, colour]) => html('span', {}, html('i', { style: `background:${colour}` }), label)),
  );
}
