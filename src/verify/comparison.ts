/** Our figures for the problem that GetDP is given, and the two side by side. */
import { rounded } from '../errors.js';
import { summarise } from '../evaluate/evaluate.js';
import { type Cell, count, degrees, figure, quantity, textTable } from '../text/table.js';
import type { PlainDesign } from './plain-design.js';
import type { Figures } from './readings.js';
import type { GetdpResult } from './solve.js';

export interface Comparison {
  readonly ours: Figures;
  readonly getdp: GetdpResult;
}

/** Below this, a loss is what rounding leaves of zero, and a percentage of it means nothing. */
const LEAST_LOSS_W = 1e-9;

export function ourFigures(design: PlainDesign): Figures {
  const [{ magnetLossW, segmentLossW, sleeveLossW, hubLossW, torqueNm }] = summarise(design).operatingPoints;
  return { magnetLossW, segmentLossW, sleeveLossW, hubLossW, torqueNm };
}

function row(name: string, ours: number, getdp: number, isComparable = getdp > LEAST_LOSS_W): Cell[] {
  const percent = 100 * (ours / getdp - 1);
  return [name, ours, getdp, isComparable ? `${percent > 0 ? '+' : ''}${percent.toFixed(1)}%` : ''];
}

function currentsText({ operatingPoints: [point] }: PlainDesign): string {
  const { speedRpm, currentPeakA, currentAngleDeg = 0, harmonics = [] } = point;
  const ripple = harmonics.length > 0 ? `, with ${harmonics.length} harmonic${harmonics.length > 1 ? 's' : ''}` : '';
  const current = `${quantity(currentPeakA, 'A')} peak at ${degrees(currentAngleDeg)}${ripple}`;
  return `Both models turn at ${figure(speedRpm)} rpm, and carry ${current}.`;
}

/** How the currents that both models carry differ from the converter's. */
export function rippleNotes({ rippleChanges: { droppedHarmonics, frequencyShift } }: PlainDesign): string[] {
  const dropped = `Both models leave out the ripple's ${droppedHarmonics} highest harmonics, which would need very short steps.`;
  const moved = `Both models move the ripple's frequencies by up to ${rounded(100 * frequencyShift, 2)}%, so that it repeats sooner.`;
  return [...(droppedHarmonics > 0 ? [dropped] : []), ...(frequencyShift > 0 ? [moved] : [])];
}

export function comparisonText(design: PlainDesign, { ours, getdp }: Comparison): string {
  const { sleeve, hub } = design.machine;
  const table = textTable([
    ['', 'eddyfront', 'GetDP', 'difference'],
    row('Magnet loss, W', ours.magnetLossW, getdp.magnetLossW),
    ...getdp.segmentLossW.map((loss, place) => row(`  in piece ${place + 1}, W`, ours.segmentLossW[place], loss)),
    ...(sleeve ? [row('Sleeve loss, W', ours.sleeveLossW, getdp.sleeveLossW)] : []),
    ...(hub ? [row('Hub loss, W', ours.hubLossW, getdp.hubLossW)] : []),
    // Without current, what the steps leave of the cogging torque outweighs the drag.
    row('Torque, N·m', ours.torqueNm, getdp.torqueNm, design.operatingPoints[0].currentPeakA > 0),
  ]);
  return [
    currentsText(design),
    '',
    table,
    '',
    "Both columns are 2-D: they leave out the pieces' ends, so cuts along the shaft lower neither.",
    'Pieces count across a pole from its trailing edge.',
    `GetDP took ${figure(Number(getdp.seconds.toFixed(1)))} s for ${count(getdp.nodes)} nodes and ` +
      `${count(getdp.steps)} steps. Raise --fineness to see its own error.`,
  ].join('\n');
}
