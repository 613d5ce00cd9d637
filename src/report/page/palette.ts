import { figure } from '../../text/table.js';
import { VIRIDIS } from '../colours.js';
import { html } from './dom.js';

export { ACCENT, INK, MUTED, rampColour } from '../colours.js';

export const RULE = '#e3e7ec';
/** Okabe and Ito's colours, which stay distinct under colour blindness. */
export const CATEGORIES = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#f0e442', '#000000'];

export function rampLegend(title: string, low: number, high: number, log: boolean): HTMLElement {
  const stops = VIRIDIS.map((channels) => `rgb(${channels.join(',')})`).join(',');
  const bar = html('i', { class: 'ramp', style: `background:linear-gradient(90deg,${stops})` });
  return html(
    'div',
    { class: 'legend' },
    html('span', {}, log ? `${title}, log scale` : title),
    html('span', {}, figure(low), bar, figure(high)),
  );
}
