/** Two or three designs side by side: their variables, their figures, and then their pieces. */
import { MODEL_VERSION } from '../../evaluate/model-version.js';
import { largest, significant } from '../../math/numbers.js';
import { FULL_FIGURES } from '../../run/run-record.js';
import { type Cell, figure } from '../../text/table.js';
import { changeText, NONE } from '../shortlist-text.js';
import type { Designs, Row } from './designs.js';
import { button, card, type Child, controls, hint, html, note, refill, table, warning } from './dom.js';
import { figureLabel, type Label, titleOf } from './labels.js';
import { pieceTables } from './piece-tables.js';
import { poleDrawing } from './pole.js';
import { pointIndex, pointPicker, type Solution, solve } from './solutions.js';
import type { View } from './view.js';

const LOSS_PARTS = ['magnetLossW', 'sleeveLossW', 'hubLossW'];

/** A percentage of a temperature, or of a margin that may pass through 0, would mean nothing. */
function change(from: Cell, to: Cell, { unit }: Label): string {
  if (typeof from === 'string' || typeof to === 'string' || figure(from) === figure(to)) return '';
  if (unit === '°C' || unit === 'T' || from <= 0 || to < 0) {
    const size = figure(significant(Math.abs(to - from), 3));
    return `${to < from ? '−' : '+'}${size} ${unit === '°C' ? 'K' : (unit ?? '')}`;
  }
  if (to === 0) return '−100%';
  return to / from >= 3 ? `× ${figure(significant(to / from, 3))}` : changeText((100 * (to - from)) / from);
}

function figureLine(label: Label, cells: readonly Cell[]): Child[] {
  const entry = (cell: Cell): Child =>
    html('span', {}, figure(cell), ' ', html('small', {}, change(cells[0], cell, label)));
  return [titleOf(label), ...cells.map(entry)];
}

function storedLines({ variables, figures, columns }: Designs, rows: readonly Row[]): Child[][] {
  const cellsAt = (index: number): Cell[] => rows.map(({ cells }) => cells[index]);
  const parts = columns.filter(
    (column) => LOSS_PARTS.includes(column.name) && !figures.includes(column) && cellsAt(column.index).some(Number),
  );
  return [
    ...variables.map((column) => [titleOf(column), ...cellsAt(column.index).map((cell) => figure(cell))]),
    ...[...figures, ...parts].map((column) => figureLine(column, cellsAt(column.index))),
  ];
}

/** The figures that a run stores only for its shortlist. */
function computedLines({ figures }: Designs, solutions: readonly Solution[]): Child[][] {
  return FULL_FIGURES.filter((name) => !figures.some((column) => column.name === name)).flatMap((name) => {
    const cells = solutions.map((solution) => {
      const value = 'result' in solution ? solution.result[name] : undefined;
      return value === undefined ? NONE : largest([value].flat());
    });
    return cells.every((cell) => cell === NONE) ? [] : [figureLine(figureLabel(name), cells)];
  });
}

function columnHeading(view: View, row: Row): HTMLElement {
  const name = view.designs.shortNameOf(row);
  const remark = view.designs.reasonFor(row) ?? (row.design.status === 'feasible' ? '' : row.design.status);
  const isTicked = view.ticked.includes(row);
  const toggle = button(isTicked ? 'Remove' : 'Keep', () => view.tick(row, !isTicked), {
    class: 'on-screen',
    'aria-label': `${isTicked ? 'Remove' : 'Keep'} ${name}`,
  });
  return html('div', {}, html('b', {}, name), ' ', html('small', {}, remark), toggle);
}

function pieces(view: View, rows: readonly Row[], solutions: readonly Solution[]): Child[] {
  const { designs } = view;
  const named = solutions.map((solution, i) => ({ ...solution, name: designs.shortNameOf(rows[i]), row: rows[i] }));
  const solved = named.filter((one) => 'result' in one);
  const refusals = named.flatMap((one) =>
    'problems' in one ? [warning(`${one.name}: ${one.problems.join(' ')}`)] : [],
  );
  const leading = solved.find(({ row }) => row === view.selected) ?? solved.at(-1);
  if (!leading) return refusals;
  const index = pointIndex(view, leading.result);
  const shown = solved
    .filter(({ result }) => index < result.operatingPoints.length)
    .map(({ name, result, marginsT }) => ({
      name,
      result,
      point: result.operatingPoints[index],
      marginsT: marginsT[index],
    }));
  const poles = shown.map(({ name, result, point }) =>
    html('div', {}, html('h4', {}, name), ...poleDrawing(result, point)),
  );
  const isOtherModel = designs.run.modelVersion !== MODEL_VERSION;
  return [
    controls(html('h3', {}, 'Piece by piece'), pointPicker(view, leading.result)),
    ...refusals,
    ...(isOtherModel ? [warning('The pieces are computed with the present model, and the table above is not.')] : []),
    ...pieceTables(shown),
    html('div', { class: 'trio poles' }, ...poles),
    note('Each map has a colour scale of its own.'),
  ];
}

export function showComparison(parent: HTMLElement, view: View): void {
  const { designs } = view;
  const [overview, byPiece] = [html('div', { id: 'overview' }), html('div', { id: 'pieces' })];
  const panel = card(
    'comparison',
    'Side by side',
    hint(
      'These are the designs that you ticked, and the selected one if there is room. A fourth tick replaces the first.',
    ),
    overview,
    note(
      'Changes are against the first column. These figures cover all operating points, and the pieces below are at one.',
    ),
    byPiece,
  );
  parent.append(panel);
  let turns = 0;
  view.follow(
    () => [view.choices.point, view.selected, ...view.ticked],
    () => {
      const [turn, rows] = [++turns, view.compared];
      const stored = table(['', ...rows.map((row) => columnHeading(view, row))], storedLines(designs, rows));
      const hadFocus = overview.contains(document.activeElement);
      overview.replaceChildren(stored);
      if (hadFocus) overview.querySelector('button')?.focus({ preventScroll: true });
      panel.ariaBusy = 'true';
      solve(designs, rows, {
        isWanted: () => turn === turns,
        done(solutions) {
          const computed = designs.run.modelVersion === MODEL_VERSION ? computedLines(designs, solutions) : [];
          stored.querySelector('tbody')?.append(...table([], computed).querySelectorAll('tbody tr'));
          refill(byPiece, ...pieces(view, rows, solutions));
          panel.ariaBusy = 'false';
        },
      });
    },
  );
}
