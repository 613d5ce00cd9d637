/** A study of the cuts of an imported design, at the file's own operating point. */
import { collect, throwIfAny } from '../../errors.js';
import { resolveDesign } from '../../study/resolve.js';
import { fieldText, quoted, wrapped } from '../study-text.js';
import type { ImportedDesign } from './design.js';

const SMALLEST_PIECE_MM = 2.5;

/** The most pieces to search: up to a limit, and no fewer than the file's design has. */
function mostPieces(lengthMm: number, limit: number, inFile = 1): number {
  return Math.max(2, inFile, Math.min(limit, Math.floor(lengthMm / SMALLEST_PIECE_MM)));
}

/** The study's source, and every approximation and assumption in it. */
export function motorCadStudy(design: ImportedDesign, name: string, source: string): { text: string; notes: string[] } {
  const { machine, point } = design;
  const problems: string[] = [];
  collect(problems, () => resolveDesign({ machine, operatingPoints: [point] }), 'as imported, ');
  throwIfAny(problems);
  const { widthMm, arcFraction = 1, circumferentialSegments, axialSegments } = machine.magnet;
  const width = widthMm ?? (2 * Math.PI * machine.statorRadiusMm * arcFraction) / machine.poles;
  const notes = [
    ...design.notes,
    "Motor-CAD's thermal and mechanical models are not imported. Add cooling or retention to check survival.",
    "ASSUMED: the variables' ranges and the prices.",
  ];
  const text = `import { defineStudy, integer } from 'eddyfront';
import { huangAnomaly, peakSegmentLoss, segmentationCost, totalLoss } from 'eddyfront/objectives';

// Imported from Motor-CAD's ${quoted(source)}. Check these before relying on a result:
${notes.map((note) => wrapped(note, '// - ', '//   ')).join('\n')}
export default defineStudy({
  name: ${quoted(name)},
${fieldText('machine', machine, '  ')}
${fieldText('operatingPoints', [point], '  ')}
  variables: {
    'magnet.circumferentialSegments': integer(1, ${mostPieces(width, 12, circumferentialSegments)}),
    'magnet.axialSegments': integer(1, ${mostPieces(machine.stackLengthMm, 24, axialSegments)}),
  },
  objectives: [totalLoss(), peakSegmentLoss(), segmentationCost({ perPiece: 0.05, perCutCm2: 0.02, perKg: 80 })],
  constraints: [huangAnomaly({ limit: 2 })],
  algorithm: { populationSize: 40, generations: 20, seed: 1 },
});
`;
  return { text, notes };
}
