/** The chart's window, moved and scaled. Spans are in places, so a logarithmic axis zooms evenly too. */
import type { Window } from './choices.js';
import type { Span } from './scale.js';

/** Against the first view. */
const [NARROWEST, WIDEST] = [1e-4, 16];

const lengthOf = ([from, to]: Span): number => to - from;

/** A factor below 1 zooms in. The point at `fixed` stays where it is, if it is in the window. */
export function scaled(window: Window, home: Window, factor: number, fixed: readonly number[]): Window {
  const [x, y] = (['x', 'y'] as const).map((axis, i): Span => {
    const [from, to] = window[axis];
    const size = (factor * (to - from)) / lengthOf(home[axis]);
    if (factor < 1 ? size < NARROWEST : size > WIDEST) return window[axis];
    const centre = fixed[i] >= from && fixed[i] <= to ? fixed[i] : (from + to) / 2;
    return [centre + factor * (from - centre), centre + factor * (to - centre)];
  });
  return { x, y };
}

/** By shares of the window's width and height. */
export function moved({ x, y }: Window, right: number, up: number): Window {
  const shifted = (span: Span, share: number): Span => [
    span[0] + share * lengthOf(span),
    span[1] + share * lengthOf(span),
  ];
  return { x: shifted(x, right), y: shifted(y, up) };
}

/** The same window if it holds the point, and otherwise one of its size that is centred there. */
export function showing(window: Window, [x, y]: readonly number[]): Window {
  const [right, up] = [(x - window.x[0]) / lengthOf(window.x) - 0.5, (y - window.y[0]) / lengthOf(window.y) - 0.5];
  return Math.abs(right) > 0.5 || Math.abs(up) > 0.5 ? moved(window, right, up) : window;
}

/** A window from the page's address may be too narrow for its pixels to be numbers. */
export const isDrawable = (window: Window, home: Window): boolean =>
  (['x', 'y'] as const).every((axis) => lengthOf(window[axis]) > NARROWEST * NARROWEST * lengthOf(home[axis]));
