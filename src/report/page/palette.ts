import { figure } from '../../text/table.js';
import { html } from './dom.js';

export const INK = '#1c2530';
export const MUTED = '#566270';
export const RULE = '#e3e7ec';
/** Okabe and Ito's colours, which stay distinct under colour blindness. */
export const CATEGORIES = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#f0e442', '#000000'];
export const ACCENT = '#d55e00';

/** Viridis: its lightness rises steadily, so it also reads in grey. */
const RAMP = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [94, 201, 98],
  [253, 231, 37],
];

export function rampColour(share: number): string {
  const place = Math.min(1, Math.max(0, share)) * (RAMP.length - 1);
  const low = Math.min(RAMP.length - 2, Math.floor(place));
  const mixed = RAMP[low].map((channel, i) => Math.round(channel + (place - low) * (RAMP[low + 1][i] - channel)));
  return `rgb(${mixed.join(',')})`;
}

export function rampLegend(title: string, low: number, high: number, log: boolean): HTMLElement {
  const stops = RAMP.map((channels) => `rgb(${channels.join(',')})`).join(',');
  const bar = html('i', { class: 'ramp', style: `background:linear-gradient(90deg,${stops})` });
  return html(
    'div',
    { class: 'legend' },
    html('span', {}, log ? `${title}, log scale` : title),
    html('span', {}, figure(low), bar, figure(high)),
  );
}
