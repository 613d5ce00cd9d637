/** The cross-section as a file of its own. */
import type { Result } from '../../evaluate/types.js';
import { crossSection } from './cross-section.js';
import { xmlOf } from './markup.js';
import { fieldOf } from './section-field.js';
import { hottestPoint } from './side-panel.js';

/** At the operating point that has the hottest piece. */
export function svgFileOf(title: string, { machine, operatingPoints: points }: Result, fineness?: number): string {
  const subject = { title, machine, points, index: hottestPoint(points) };
  const drawing = crossSection(subject, fieldOf(subject, fineness));
  const attributes = { xmlns: 'http://www.w3.org/2000/svg', ...drawing.attributes };
  return `<?xml version="1.0" encoding="UTF-8"?>\n${xmlOf({ ...drawing, attributes })}`;
}
