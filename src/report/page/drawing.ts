/** What the page's drawings share. Each is drawn at the width that it is shown at, so its text keeps its size. */
import { type Attributes, type Child, svg } from './dom.js';
import { placeAt, type Scale, shareOf, type Span, type Tick } from './scale.js';

export const LINE_HEIGHT = 15;
/** The printed width of A4 and of Letter, in pixels, less a card's padding. */
const PAPER_WIDTH = 690;

const ruler = document.createElement('canvas').getContext('2d');

export function textWidth(text: string, weight = 'normal'): number {
  if (!ruler) return 8 * text.length;
  ruler.font = `${weight} 12px system-ui, 'Segoe UI', Helvetica, Arial, sans-serif`;
  return ruler.measureText(text).width;
}

export function shortened(text: string, width: number): string {
  const letters = [...text];
  if (textWidth(text) <= width) return text;
  letters.length = Math.min(letters.length, Math.ceil(width / 3));
  while (letters.length > 1 && textWidth(`${letters.join('')}…`) > width) letters.pop();
  return `${letters.join('')}…`;
}

export function drawing(label: string, width: number, height: number, parts: readonly Child[]): SVGElement {
  const attributes = { class: 'drawing', viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': label };
  return svg('svg', attributes, ...parts);
}

export function caption(x: number, y: number, text: string, anchor = 'middle', more: Attributes = {}): SVGElement {
  return svg('text', { x, y, 'text-anchor': anchor, ...more }, text);
}

export type Spot = readonly [x: number, y: number];

const coordinates = ([x, y]: Spot): string => `${x.toFixed(1)},${y.toFixed(1)}`;

export const linePath = (spots: readonly Spot[]): string =>
  spots.map((spot, i) => `${i === 0 ? 'M' : 'L'}${coordinates(spot)}`).join('');

/** With round caps each stroke of no length is a dot, so that thousands of dots are one element. */
export const dotsPath = (spots: readonly Spot[]): string => spots.map((spot) => `M${coordinates(spot)}h0`).join('');

/**
 * Calls `draw` with the holder's width whenever that changes, and with the paper's for printing.
 * Returns the function that draws again. The holder must be in the page.
 */
export function fitted(holder: HTMLElement, draw: (width: number) => void, paperWidth = PAPER_WIDTH): () => void {
  let [width, isPrinting] = [0, false];
  const redraw = (): void => draw((width = isPrinting ? paperWidth : Math.max(240, holder.clientWidth)));
  // Drawing changes the holder's height, which an observer must not do within its own call.
  new ResizeObserver(() => requestAnimationFrame(() => isPrinting || holder.clientWidth === width || redraw())).observe(
    holder,
  );
  for (const event of ['beforeprint', 'afterprint'])
    addEventListener(event, () => {
      isPrinting = event === 'beforeprint';
      redraw();
    });
  return redraw;
}

/** Where a pointer is, in the units of the drawing that fills this holder. */
export function spotOf(holder: HTMLElement, { clientX, clientY }: MouseEvent): Spot {
  const { left, top } = holder.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/** A scale's span, laid between two pixels. */
export class Axis {
  constructor(
    readonly scale: Scale,
    readonly span: Span,
    readonly pixels: Span,
  ) {}

  pixel(place: number): number {
    return placeAt(shareOf(place, this.span), this.pixels);
  }

  place(pixel: number): number {
    return placeAt(shareOf(pixel, this.pixels), this.span);
  }

  /** The ticks of a level axis whose labels fit into the drawing without touching each other. */
  levelTicks(drawingWidth: number): (Tick & { readonly centre: number })[] {
    const length = this.pixels[1] - this.pixels[0];
    const ticks = this.scale.ticks(this.span, Math.max(6, Math.floor(length / 70)));
    let taken = -Infinity;
    return ticks.flatMap(({ place, text: whole }) => {
      const text = this.scale.names ? shortened(whole, Math.max(44, length / ticks.length - 8)) : whole;
      const half = textWidth(text) / 2;
      const centre = Math.max(half, Math.min(drawingWidth - half, this.pixel(place)));
      if (centre - half < taken + 6) return [];
      taken = centre + half;
      return [{ place, text, centre }];
    });
  }
}

export interface AxisPlan {
  readonly title: string;
  readonly scale: Scale;
  readonly span: Span;
}

export interface Frame {
  readonly x: Axis;
  readonly y: Axis;
  /** Rules, ticks and titles. */
  readonly parts: readonly SVGElement[];
}

export function frameOf(width: number, height: number, across: AxisPlan, up: AxisPlan): Frame {
  const [top, bottom, right] = [26, height - 42, width - 2];
  const most = Math.floor((bottom - top) / 42);
  const all = up.scale.ticks(up.span, most);
  const stride = Math.ceil((all.length * LINE_HEIGHT) / (bottom - top));
  const rows = all.filter((_, i) => i % stride === 0).map((tick) => ({ ...tick, text: shortened(tick.text, 90) }));
  const left = 10 + Math.max(20, ...rows.map(({ text }) => textWidth(text)));
  const [x, y] = [new Axis(across.scale, across.span, [left, right]), new Axis(up.scale, up.span, [bottom, top])];
  const columns = x.levelTicks(width);
  const rules = [
    ...rows.map(({ place }) => `M${left},${y.pixel(place)}H${right}`),
    ...columns.map(({ place }) => `M${x.pixel(place)},${top}V${bottom}`),
  ];
  const titled = ({ title, scale }: AxisPlan): string =>
    shortened(scale.log ? `${title}, log scale` : title, 0.85 * width);
  const parts = [
    svg('path', { class: 'rules', d: rules.join('') }),
    svg('path', { class: 'axis', d: `M${left},${top}V${bottom}H${right}` }),
    ...rows.map(({ place, text }) => caption(left - 6, y.pixel(place) + 4, text, 'end', { class: 'tick' })),
    ...columns.map(({ centre, text }) => caption(centre, bottom + 17, text, 'middle', { class: 'tick' })),
    caption(0, 13, titled(up), 'start', { class: 'title' }),
    caption((left + right) / 2, height - 5, titled(across), 'middle', { class: 'title' }),
  ];
  return { x, y, parts };
}
