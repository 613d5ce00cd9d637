/** A drawing as a tree of SVG elements. A file gets it as XML and the page as DOM nodes, so users' text stays text in both. */
import type { Point } from '../../machine/outline.js';
import { INK } from '../colours.js';

export type Attributes = Readonly<Record<string, string | number>>;

export interface Tag {
  readonly name: string;
  readonly attributes: Attributes;
  readonly children: readonly (Tag | string)[];
}

export function tag(name: string, attributes: Attributes = {}, ...children: (Tag | string)[]): Tag {
  return { name, attributes, children };
}

/** A hundredth of a pixel keeps a thin sleeve true under any zoom that a reader will use. */
export const pixels = (value: number): number => Math.round(100 * value) / 100;

export interface Lettering {
  readonly size?: number;
  readonly anchor?: 'start' | 'middle' | 'end';
  readonly colour?: string;
  readonly bold?: boolean;
  /** Clockwise, in degrees. */
  readonly turn?: number;
}

/** Text whose line is centred on the point's height. Its style is inline, so that the page's style sheet leaves it alone. */
export function label([x, y]: Point, text: string, lettering: Lettering = {}): Tag {
  const { size = 13, anchor = 'start', colour = INK, bold = false, turn = 0 } = lettering;
  const place = { x: pixels(x), y: pixels(y + 0.35 * size) };
  return tag(
    'text',
    {
      ...place,
      ...(turn !== 0 && { transform: `rotate(${pixels(turn)} ${place.x} ${pixels(y)})` }),
      'text-anchor': anchor,
      style: `font-size:${pixels(size)}px;fill:${colour}${bold ? ';font-weight:600' : ''}`,
    },
    text,
  );
}

/** A generous guess, since a file does not know its reader's font. */
export const textWidth = (text: string, size: number): number => 0.56 * size * text.length;

/** Lines of at most this width. A word that is wider is broken. */
export function wrapped(text: string, size: number, width: number): string[] {
  const most = Math.floor(width / textWidth('x', size));
  return (text.match(new RegExp(`\\S.{0,${most - 1}}(?=\\s|$)|\\S{${most}}`, 'gu')) ?? []).map((line) => line.trim());
}

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** XML has no way to write most control characters, or half of a surrogate pair. */
function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => ENTITIES[sign]).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}

export function xmlOf({ name, attributes, children }: Tag): string {
  const settings = Object.entries(attributes).map(([key, value]) => ` ${key}="${escaped(String(value))}"`);
  const start = `<${name}${settings.join('')}`;
  if (children.length === 0) return `${start}/>\n`;
  return `${start}>${children.map((child) => (typeof child === 'string' ? escaped(child) : xmlOf(child))).join('')}</${name}>\n`;
}
