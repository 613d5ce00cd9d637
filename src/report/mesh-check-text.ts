/** What a finer mesh changes, for the terminal. */
import type { Change, Changes, CheckedFigure, MeshCheck } from '../evaluate/mesh-check.js';
import { textTable } from '../text/table.js';

const NAMES: Readonly<Record<CheckedFigure, string>> = {
  totalLossW: 'Rotor loss, W',
  magnetLossW: '  magnets',
  sleeveLossW: '  sleeve',
  hubLossW: '  hub',
  peakSegmentLossW: 'Hottest piece, W',
  torqueNm: 'Torque, N·m',
};
const FIGURES = Object.keys(NAMES) as CheckedFigure[];

function percent({ changePercent }: Change): string {
  return changePercent === null ? '–' : `${changePercent > 0 ? '+' : ''}${changePercent.toFixed(2)}%`;
}

function pointsTable(points: readonly Changes[]): string {
  return textTable([
    ['Change at point', 'rotor loss', 'magnets', 'sleeve', 'hub', 'hottest piece', 'torque'],
    ...points.map((point, index) => [index, ...FIGURES.map((name) => percent(point[name]))]),
  ]);
}

export function meshCheckText(check: MeshCheck): string {
  const overall = textTable([
    ['Mesh check', `model.mesh ${check.mesh}`, `model.mesh ${check.finerMesh}`, 'change'],
    ...FIGURES.map((name) => [NAMES[name], check[name].value, check[name].finer, percent(check[name])]),
  ]);
  return check.operatingPoints.length > 1 ? `${overall}\n\n${pointsTable(check.operatingPoints)}` : overall;
}
