/** The page's colours and their legends. */
import { figure } from '../../text/table.js';
import { type Ramp, rampColour, VIRIDIS } from '../colours.js';
import { type Child, html } from './dom.js';

/** Okabe and Ito's colours, which stay distinct under colour blindness. */
export const CATEGORIES = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#f0e442', '#000000'];

/** One hue that darkens steadily, and stays pale enough for dark text. */
export const BLUES: Ramp = [
  [250, 252, 255],
  [198, 219, 239],
  [96, 165, 212],
];

/** The same, carried on for maps that bear no text. */
export const DEEP_BLUES: Ramp = [...BLUES.slice(1), [33, 113, 181], [8, 69, 135]];

export const legend = (...entries: Child[][]): HTMLElement =>
  html('div', { class: 'legend' }, ...entries.map((entry) => html('span', {}, ...entry)));

export function swatches(entries: readonly (readonly [label: string, colour: string])[]): HTMLElement {
  return legend(...entries.map(([label, colour]) => [html('i', { style: `background:${colour}` }), label]));
}

export function rampLegend(title: string, low: number, high: number, ramp = VIRIDIS): HTMLElement {
  const stops = ramp.map((_, i) => rampColour(i / (ramp.length - 1), ramp)).join(',');
  const bar = html('i', { class: 'ramp', style: `background:linear-gradient(90deg,${stops})` });
  return legend([title], [figure(low), bar, figure(high)]);
}
