/** How the keyboard, a mouse and a finger work the chart of the front. */
import type { Window } from './choices.js';
import { placeOf, type Row } from './designs.js';
import { html } from './dom.js';
import { type Spot, spotOf } from './drawing.js';
import type { FrontDrawing } from './front-drawing.js';
import type { Span } from './scale.js';
import type { Trade } from './trade.js';
import type { View } from './view.js';
import { moved, scaled, showing } from './zoom.js';

/** The chart as it was last drawn. */
export interface Shown extends FrontDrawing {
  readonly trade: Trade;
  readonly window: Window;
}

export const ZOOM_STEP = 0.6;
const PAN_SHARE = 0.2;
/** In pixels. */
const [REACH, LEAST_DRAG] = [18, 8];
const ARROWS = new Map([
  ['ArrowLeft', [-1, 0]],
  ['ArrowRight', [1, 0]],
  ['ArrowUp', [0, 1]],
  ['ArrowDown', [0, -1]],
]);

const placesOf = (row: Row, { x, y }: Trade): number[] => [placeOf(row, x), placeOf(row, y)];

export function zoomOnSelected(view: View, { window, trade }: Shown, factor: number): void {
  view.choose({ zoom: scaled(window, trade.home, factor, placesOf(view.selected, trade)) });
}

/** Selects the next design along the line, or along the level axis if there is no line. */
function step(view: View, { trade }: Shown, direction: number): void {
  const rows = new Set([...(trade.efficient.length > 0 ? trade.efficient : view.kept), view.selected]);
  const ordered = [...rows].sort((a, b) => placeOf(a, trade.x) - placeOf(b, trade.x) || a.number - b.number);
  const design = ordered[ordered.indexOf(view.selected) + direction];
  const { zoom } = view.choices;
  if (design) view.choose({ design, zoom: zoom && showing(zoom, placesOf(design, trade)) });
}

export function listenToKeys(holder: HTMLElement, view: View, shown: () => Shown): void {
  holder.addEventListener('keydown', (event) => {
    const { key, shiftKey } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [right, up] = ARROWS.get(key) ?? [0, 0];
    if (key === '+' || key === '=') zoomOnSelected(view, shown(), ZOOM_STEP);
    else if (key === '-') zoomOnSelected(view, shown(), 1 / ZOOM_STEP);
    else if (key === '0' || key === 'Escape') view.choose({ zoom: undefined });
    else if (shiftKey && ARROWS.has(key))
      view.choose({ zoom: moved(shown().window, PAN_SHARE * right, PAN_SHARE * up) });
    else if (right !== 0) step(view, shown(), right);
    else return;
    event.preventDefault();
  });
}

/** Designs that are marked or on the line win over faint ones that are hardly nearer. */
function nearest({ spots, trade }: Shown, [x, y]: Spot): Row | undefined {
  const favoured = new Set([...trade.marked, ...trade.efficient]);
  let [best, least]: [Row | undefined, number] = [undefined, REACH];
  for (const [row, spot] of spots) {
    const head = trade.marked.includes(row) ? 4 : favoured.has(row) ? 2 : 0;
    const distance = Math.hypot(spot[0] - x, spot[1] - y) - head;
    if (distance < least) [best, least] = [row, distance];
  }
  return best;
}

/** A mouse drags a box to zoom to, and a finger drags the zoomed chart. `point` is told which design is under the mouse. */
export function listenToPointer(holder: HTMLElement, view: View, shown: () => Shown, point: (row?: Row) => void): void {
  const box = holder.appendChild(html('div', { class: 'zoom-box', hidden: '' }));
  let drag: { start: Spot; from: Shown; isMoved: boolean } | undefined;
  const ordered = (a: number, b: number): Span => [Math.min(a, b), Math.max(a, b)];
  const stop = (): void => {
    [drag, box.hidden] = [undefined, true];
    point();
  };
  holder.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    drag = { start: spotOf(holder, event), from: shown(), isMoved: false };
    holder.setPointerCapture(event.pointerId);
  });
  holder.addEventListener('pointermove', (event) => {
    const [x, y] = spotOf(holder, event);
    if (!drag) return point(nearest(shown(), [x, y]));
    const [right, down] = [x - drag.start[0], y - drag.start[1]];
    drag.isMoved ||= Math.hypot(right, down) > LEAST_DRAG;
    if (!drag.isMoved) return;
    if (event.pointerType === 'mouse') {
      const [left, top] = [Math.min(x, drag.start[0]), Math.min(y, drag.start[1])];
      box.style.cssText = `left:${left}px;top:${top}px;width:${Math.abs(right)}px;height:${Math.abs(down)}px`;
      box.hidden = false;
    } else if (view.choices.zoom) {
      const [[left, end], [bottom, top]] = [drag.from.frame.x.pixels, drag.from.frame.y.pixels];
      view.choose({ zoom: moved(drag.from.window, -right / (end - left), down / (bottom - top)) });
    }
  });
  holder.addEventListener('pointerup', (event) => {
    if (!drag) return;
    const [{ start, from, isMoved }, end] = [drag, spotOf(holder, event)];
    stop();
    if (!isMoved) return view.choose({ design: nearest(from, end) ?? view.choices.design });
    if (event.pointerType !== 'mouse' || start.some((at, i) => Math.abs(at - end[i]) < LEAST_DRAG)) return;
    const [x, y] = [from.frame.x, from.frame.y].map((axis, i) => ordered(axis.place(start[i]), axis.place(end[i])));
    view.choose({ zoom: { x, y } });
  });
  holder.addEventListener('pointercancel', stop);
  holder.addEventListener('pointerleave', () => point());
  holder.addEventListener('wheel', (event) => {
    // A touchpad's pinch arrives so too. A plain wheel scrolls the page.
    if (!event.ctrlKey) return;
    event.preventDefault();
    const [{ window, trade, frame }, [x, y]] = [shown(), spotOf(holder, event)];
    const factor = Math.exp(Math.max(-0.3, Math.min(0.3, event.deltaY / 100)));
    view.choose({ zoom: scaled(window, trade.home, factor, [frame.x.place(x), frame.y.place(y)]) });
  });
}
