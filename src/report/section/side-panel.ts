/** What stands beside the cross-section: what it shows, its legends, and the enlarged pole. */
import { isOnePiece } from '../../machine/cylinder.js';
import type { PointResult } from '../../evaluate/types.js';
import { sleeveLayers } from '../../machine/geometry.js';
import type { Machine } from '../../machine/types.js';
import { METRES_PER_MM } from '../../math/constants.js';
import { range, significant } from '../../math/numbers.js';
import { degrees, figure, quantity } from '../../text/table.js';
import { INK, MUTED } from '../colours.js';
import { ironSentence } from '../iron-text.js';
import { hasParallelTeeth } from './drawn-machine.js';
import { enlargedPole } from './enlarged-pole.js';
import { BANDS, fluxPerLine } from './field-layers.js';
import { label, type Lettering, pixels, type Tag, tag, textWidth, wrapped } from './markup.js';
import { COLOURS, PHASE_COLOURS, phaseName, STIPPLE } from './parts.js';
import type { NoField, SectionField } from './section-field.js';

export const PANEL_WIDTH = 400;

/** Shapes from the origin to the right and downwards. */
export interface Block {
  readonly shapes: readonly Tag[];
  readonly height: number;
}

export interface Subject {
  readonly title: string;
  readonly machine: Machine;
  readonly points: readonly PointResult[];
  /** Which of the points is drawn. */
  readonly index: number;
}

function paragraph(text: string, lettering: Lettering = {}): Block {
  const { size = 12 } = lettering;
  const lines = wrapped(text, lettering.bold ? 1.15 * size : size, PANEL_WIDTH);
  const shapes = lines.map((line, i) => label([0, 1.35 * size * (i + 0.5)], `${line} `, { size, ...lettering }));
  return { shapes, height: 1.35 * size * lines.length };
}

const heading = (text: string): Block => ({ shapes: [label([0, 18], text, { size: 14, bold: true })], height: 26 });

function machineSentence({ slots, poles, rotor, magnet, airGapMm, statorRadiusMm, stackLengthMm }: Machine): string {
  return (
    `${slots} slots, ${poles} poles, ${rotor} rotor. Stator radius at the gap ${figure(statorRadiusMm)} mm, ` +
    `air gap ${figure(airGapMm)} mm, stack ${figure(stackLengthMm)} mm. Magnets: ${magnet.shape ?? 'arc'}, ` +
    `${figure(magnet.thicknessMm)} mm thick, in ${magnet.circumferentialSegments} × ${magnet.axialSegments} pieces.`
  );
}

export function hottestPoint(points: readonly PointResult[]): number {
  return points.reduce((best, point, i) => (point.peakSegmentLossW > points[best].peakSegmentLossW ? i : best), 0);
}

function pointSentence({ points, index }: Subject): string {
  const { speedRpm, currentPeakA, currentAngleDeg } = points[index];
  const why = points.length > 1 && index === hottestPoint(points) ? ', which has the hottest piece' : '';
  return (
    `Operating point ${index}${why}: ${figure(speedRpm)} rpm. The field is that at time 0, with the fundamental ` +
    `current of ${quantity(currentPeakA, 'A')} peak at ${degrees(currentAngleDeg)}, and without eddy currents.`
  );
}

function idealSentence(machine: Machine): string {
  const teeth = hasParallelTeeth(machine) ? ' The teeth are drawn parallel-sided.' : '';
  return `The iron is ideal: it never saturates, and the yokes' depths are assumed.${teeth}`;
}

function fluxDensityLegend(): Block {
  const width = PANEL_WIDTH / BANDS.length;
  const shapes = BANDS.flatMap(({ fromT, colour }, i) => [
    tag('rect', { x: pixels(i * width), width: pixels(width), height: 14, fill: colour }),
    label([i * width, 24], figure(fromT), { size: 11, anchor: i === 0 ? 'start' : 'middle' }),
  ]);
  return { shapes: [...shapes, label([PANEL_WIDTH, 24], 'T', { size: 11, anchor: 'end' })], height: 32 };
}

function fieldBlocks({ stackLengthMm }: Machine, field: SectionField | NoField): Block[] {
  if ('reason' in field) return [paragraph(`The field is not drawn. ${field.reason}`, { bold: true })];
  const milliwebers = 1e3 * fluxPerLine(field) * stackLengthMm * METRES_PER_MM;
  return [
    heading('Flux density in iron and magnets, in tesla'),
    fluxDensityLegend(),
    paragraph(`${figure(significant(milliwebers, 3))} mWb pass between neighbouring flux lines.`, { colour: MUTED }),
  ];
}

const LONGEST_NAME = 50;
const shortened = (text: string, most: number): string =>
  [...text].length > most ? `${[...text].slice(0, most - 1).join('')}…` : text;

function swatches(machine: Machine): Block {
  const entries = [
    ...range(machine.winding.phases).map((phase) => ({
      name: `Phase ${phaseName(phase)}`,
      fill: PHASE_COLOURS[phase],
    })),
    { name: 'Magnetised outwards', fill: 'none', stroke: COLOURS.north },
    { name: 'Magnetised inwards', fill: 'none', stroke: COLOURS.south },
    ...sleeveLayers(machine).map(({ name, material, thicknessMm }, i) => ({
      name: `Sleeve, ${figure(thicknessMm)} mm${(name ?? material) ? `: ${name ?? material}` : ''}`,
      fill: COLOURS.sleeves[i % 2],
    })),
    ...(machine.hub ? [{ name: 'Solid hub', fill: STIPPLE, stroke: INK }] : []),
  ];
  let [x, y] = [0, 12];
  const shapes = entries.flatMap(({ name, ...paint }) => {
    const text = shortened(name, LONGEST_NAME);
    const width = 18 + textWidth(text, 12);
    if (x > 0 && x + width > PANEL_WIDTH) [x, y] = [0, y + 20];
    const left = pixels(x);
    x += width + 10;
    return [
      tag('rect', { x: left, y: y - 6, width: 12, height: 12, ...paint }),
      label([left + 18, y], text, { size: 12 }),
    ];
  });
  return { shapes, height: y + 8 };
}

function lossSentence({ magnet }: Machine, { magnetLossW, peakSegmentLossW }: PointResult): string {
  const row = magnet.axialSegments > 1 ? ', in the row along the stack that loses most' : '';
  const shown = isOnePiece(magnet)
    ? `One pole is drawn, with the loss of the whole ${magnet.shape}${row}`
    : `The hottest pole${row}`;
  return `${shown}. The hottest piece of all loses ${quantity(peakSegmentLossW, 'W')}, and all magnets ${quantity(magnetLossW, 'W')}.`;
}

const LONGEST_TITLE = 100;

export function sidePanel(subject: Subject, field: SectionField | NoField): Block {
  const { title, machine } = subject;
  const point = subject.points[subject.index];
  const blocks = [
    paragraph(shortened(title, LONGEST_TITLE), { size: 18, bold: true }),
    paragraph(machineSentence(machine)),
    machine.iron ? paragraph(ironSentence(machine)) : paragraph(idealSentence(machine), { bold: true }),
    paragraph(pointSentence(subject)),
    ...fieldBlocks(machine, field),
    swatches(machine),
    paragraph('In a coil side marked +, positive current flows towards the reader.', { colour: MUTED }),
    heading('Loss in each piece, in watts'),
    enlargedPole(machine, point.segmentLossW, PANEL_WIDTH),
    paragraph(lossSentence(machine, point), { colour: MUTED }),
  ];
  let height = 0;
  const shapes = blocks.map((block) => {
    const placed = tag('g', { transform: `translate(0 ${pixels(height)})` }, ...block.shapes);
    height += block.height + 7;
    return placed;
  });
  return { shapes, height };
}
