/** The colours that the report's page and the drawing of the cross-section share. */
export const INK = '#1c2530';
export const MUTED = '#566270';
export const ACCENT = '#d55e00';

/** Red, green and blue at evenly spaced places. */
export type Ramp = readonly (readonly number[])[];

/** Its lightness rises steadily, so it also reads in grey. */
export const VIRIDIS: Ramp = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [94, 201, 98],
  [253, 231, 37],
];

export function rampColour(share: number, ramp = VIRIDIS): string {
  const place = Math.min(1, Math.max(0, share)) * (ramp.length - 1);
  const low = Math.min(ramp.length - 2, Math.floor(place));
  const mixed = ramp[low].map((channel, i) => Math.round(channel + (place - low) * (ramp[low + 1][i] - channel)));
  return `rgb(${mixed.join(',')})`;
}
