/** The field as two layers of the drawing: bands of flux density, and flux lines. */
import type { Point } from '../../machine/outline.js';
import { largest, range } from '../../math/numbers.js';
import { INK, type Ramp, rampColour } from '../colours.js';
import { bordersAbove, contourLines, simplified } from './contours.js';
import { type Tag, tag } from './markup.js';
import { repeated } from './parts.js';
import type { Pen } from './pen.js';
import type { SectionField } from './section-field.js';

/** From pale yellow to red. It darkens steadily, so it reads without colour, and stays light enough for black lines. */
const HEAT: Ramp = [
  [255, 252, 224],
  [254, 227, 145],
  [254, 178, 76],
  [244, 109, 50],
  [200, 30, 45],
];
const BAND_T = 0.2;
const BAND_COUNT = 12;

/** Every drawing has the same bands, so that two machines can be compared. The last has no upper end. */
export const BANDS = range(BAND_COUNT).map((band) => ({
  fromT: Number((band * BAND_T).toFixed(1)),
  colour: rampColour(band / (BAND_COUNT - 1), HEAT),
}));

const LINES_OF_EACH_SIGN = 6;
const TOLERANCE_PX = 0.15;

/** In steps of tenths of a pixel from one point to the next, which are short to write. */
function pathOf(lines: readonly Point[][], pen: Pen): string {
  const stepsOf = (line: readonly Point[]): string => {
    const kept = simplified(line, TOLERANCE_PX / pen.pixelsPerMetre);
    const tenths = kept.map((point) => pen.at(point).map((value) => Math.round(10 * value)));
    const steps = tenths.map((point, i) => point.map((value, axis) => (value - (tenths[i - 1]?.[axis] ?? 0)) / 10));
    return `M${steps[0]}l${steps.slice(1).join(' ')}`;
  };
  return lines.map(stepsOf).join('');
}

/** Each band is painted over all the lower ones. Its thin stroke hides the seams between sectors. */
export function fluxDensityLayer({ fluxDensity, sectors }: SectionField, pen: Pen): Tag {
  const bands = BANDS.map(({ fromT, colour }) => ({ colour, borders: bordersAbove(fluxDensity, fromT) }))
    .filter(({ borders }) => borders.length > 0)
    .map(({ colour, borders }) => tag('path', { d: pathOf(borders, pen), fill: colour, stroke: colour }));
  return tag('g', { class: 'flux-density', 'stroke-width': 0.4 }, ...repeated('bands', bands, sectors));
}

/** The flux between neighbouring lines, in webers for each metre of the stack. It is 0 if there is no field. */
export function fluxPerLine({ potential }: SectionField): number {
  return largest(potential.map(({ values }) => Math.abs(values[0]))) / LINES_OF_EACH_SIGN;
}

/** The levels lie evenly about zero, so a sector whose field is reversed has the same lines. */
export function fluxLineLayer(field: SectionField, pen: Pen): Tag {
  const step = fluxPerLine(field);
  const levels = step === 0 ? [] : range(2 * LINES_OF_EACH_SIGN).map((i) => (i + 0.5 - LINES_OF_EACH_SIGN) * step);
  const lines = levels.map((level) =>
    tag('path', { 'data-potential': level.toPrecision(5), d: pathOf(contourLines(field.potential, level), pen) }),
  );
  const style = { class: 'flux-lines', fill: 'none', stroke: INK, 'stroke-width': 0.55, 'stroke-linecap': 'round' };
  return tag('g', style, ...repeated('lines', lines, field.sectors));
}
