/** Designs that are computed afresh in the page. The comparison and the detail share them. */
import type { Result } from '../../evaluate/types.js';
import { figure } from '../../text/table.js';
import { hottestPoint } from '../section/side-panel.js';
import type { Designs, Row } from './designs.js';
import { picker } from './dom.js';
import type { Solved } from './model-jobs.js';
import { ask } from './model.js';
import type { View } from './view.js';

export type Solution = Solved | { readonly problems: readonly string[] };

const MOST_REMEMBERED = 12;
const remembered = new Map<Row, Solution>();

/** Calls `done` with the solution of each row, unless they are no longer wanted by then. */
export function solve(
  designs: Designs,
  rows: readonly Row[],
  asker: { isWanted(): boolean; done(solutions: Solution[]): void },
  found: Solution[] = [],
): void {
  const row = rows.at(found.length);
  if (!row) return asker.done(found);
  const take = (solution: Solution): void => {
    remembered.delete(row);
    remembered.set(row, solution);
    if (remembered.size > MOST_REMEMBERED) remembered.delete([...remembered.keys()][0]);
    solve(designs, rows, asker, [...found, solution]);
  };
  const known = remembered.get(row);
  if (known) take(known);
  else
    ask('result', designs.designOf(row), {
      isWanted: asker.isWanted,
      done: take,
      refused: (problems) => take({ problems }),
    });
}

/** The operating point that the reader chose, or else the one with this design's hottest piece. */
export function pointIndex({ choices: { point } }: View, { operatingPoints }: Result): number {
  return point !== undefined && point < operatingPoints.length ? point : hottestPoint(operatingPoints);
}

export function pointPicker(view: View, result: Result): HTMLElement {
  const names = result.operatingPoints.map(
    ({ speedRpm, currentPeakA, torqueNm }, i) =>
      `${i}: ${figure(speedRpm)} rpm, ${figure(currentPeakA)} A peak, ${figure(torqueNm)} N·m`,
  );
  const { element, select } = picker('Operating point', names, (point) => view.choose({ point }));
  select.selectedIndex = pointIndex(view, result);
  return element;
}
