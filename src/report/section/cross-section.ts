/** The machine seen along its shaft, to scale, with its field and each piece's loss. */
import { METRES_PER_MM } from '../../math/constants.js';
import { power } from '../../math/numbers.js';
import { figure } from '../../text/table.js';
import { INK, MUTED } from '../colours.js';
import { fluxDensityLayer, fluxLineLayer } from './field-layers.js';
import { label, type Tag, tag } from './markup.js';
import { outsideRadius, partsOf, rotationArrow } from './parts.js';
import { Pen } from './pen.js';
import type { NoField, SectionField } from './section-field.js';
import { PANEL_WIDTH, sidePanel, type Subject } from './side-panel.js';

const RADIUS = 370;
const MARGIN = 20;
const CENTRE = RADIUS + MARGIN;

function scaleBar(outside: number, pen: Pen): Tag[] {
  const decade = power(10, Math.floor(Math.log10(outside / 3)));
  const length = decade * ([5, 2].find((times) => times * decade <= outside / 3) ?? 1);
  const d = `M${-RADIUS},${RADIUS - 5}v5h${pen.length(length)}v-5`;
  return [
    tag('path', { class: 'scale-bar', d, fill: 'none', stroke: INK, 'stroke-width': 1.5 }),
    label([-RADIUS, RADIUS - 16], `${figure(length / METRES_PER_MM)} mm`),
  ];
}

export function crossSection(subject: Subject, field: SectionField | NoField): Tag {
  const outside = outsideRadius(subject.machine);
  const pen = new Pen(RADIUS / outside);
  const { iron, conductors, outlines } = partsOf(subject.machine, pen);
  const layers =
    'reason' in field
      ? [iron, conductors]
      : [iron, fluxDensityLayer(field, pen), conductors, fluxLineLayer(field, pen)];
  const panel = sidePanel(subject, field);
  const [width, height] = [
    2 * CENTRE + PANEL_WIDTH + 2 * MARGIN,
    Math.ceil(Math.max(2 * CENTRE, panel.height + 2 * MARGIN)),
  ];
  return tag(
    'svg',
    { width, height, viewBox: `0 0 ${width} ${height}`, role: 'img', 'font-family': 'Helvetica, Arial, sans-serif' },
    tag('title', {}, `Cross-section of ${subject.title}`),
    tag('rect', { width, height, fill: '#fff' }),
    tag(
      'g',
      { transform: `translate(${CENTRE} ${CENTRE})` },
      // The field of a solid hub reaches beyond what is drawn of it.
      tag('clipPath', { id: 'section-outside' }, tag('circle', { r: RADIUS })),
      tag('g', { 'clip-path': 'url(#section-outside)' }, ...layers),
      outlines,
      ...scaleBar(outside, pen),
      rotationArrow(1.06 * outside, 0.65, 0.92, pen),
      label([0.78 * RADIUS, -0.79 * RADIUS], 'Rotation', { size: 12, colour: MUTED }),
    ),
    tag('g', { transform: `translate(${2 * CENTRE + MARGIN} ${MARGIN})` }, ...panel.shapes),
  );
}
