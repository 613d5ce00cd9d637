/** Panels side by side on white paper, which reads the same on a light page and on a dark one. */
import { INK } from '../../src/report/colours.js';
import { label, type Tag, tag, xmlOf } from '../../src/report/section/markup.js';
import type { Machine } from '../../src/machine/types.js';
import { type Mark, markLabel, markLines, type Place } from './marks.js';

export interface Panel {
  readonly title: string;
  /** In pixels, without the title. */
  readonly size: readonly [width: number, height: number];
  /** The machine whose fields the marks measure. */
  readonly machine?: Machine;
  readonly shapes: readonly Tag[];
  readonly place: Place;
  readonly marks: readonly Mark[];
}

export interface Sheet {
  readonly title: string;
  readonly rows: readonly (readonly Panel[])[];
}

const MARGIN = 12;
const TITLE_HEIGHT = 26;

/** The report draws one machine on a page, so its ids must be told apart from panel to panel. */
function withIds(node: Tag, prefix: string): Tag {
  const renamed = Object.entries(node.attributes).map(([key, value]) => [
    key,
    typeof value === 'string' ? value.replace('section-', `${prefix}-`) : value,
  ]);
  const children = node.children.map((child) => (typeof child === 'string' ? child : withIds(child, prefix)));
  return tag(node.name, Object.fromEntries(renamed), ...children);
}

function panelAt(left: number, top: number, { title, size: [width, height], shapes, place, marks }: Panel): Tag {
  const id = `at-${left}-${top}`;
  return tag(
    'g',
    { transform: `translate(${left} ${top + TITLE_HEIGHT})` },
    label([0, -TITLE_HEIGHT / 2], title, { size: 14, bold: true, colour: INK }),
    tag('clipPath', { id }, tag('rect', { width, height })),
    withIds(tag('g', { 'clip-path': `url(#${id})` }, ...shapes), id),
    tag('rect', { width, height, fill: 'none', stroke: '#c5ccd4' }),
    ...marks.flatMap((mark) => markLines(mark, place)),
    ...marks.map((mark) => markLabel(mark, place)),
  );
}

export function svgOf({ title, rows }: Sheet): string {
  const panels: Tag[] = [];
  let [width, height] = [0, MARGIN / 2];
  for (const row of rows) {
    let left = MARGIN;
    for (const panel of row) {
      panels.push(panelAt(left, height, panel));
      left += panel.size[0] + MARGIN;
    }
    width = Math.max(width, left);
    height += TITLE_HEIGHT + Math.max(...row.map(({ size }) => size[1])) + MARGIN;
  }
  const frame = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` };
  return xmlOf(
    tag(
      'svg',
      { ...frame, role: 'img', 'font-family': 'Helvetica, Arial, sans-serif' },
      tag('title', {}, title),
      tag('rect', { width, height, rx: 6, fill: '#fff' }),
      ...panels,
    ),
  );
}
