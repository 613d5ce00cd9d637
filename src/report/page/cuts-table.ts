/** The table of pieces across against pieces along. It is a true table, so its labels cannot run together. */
import { largest, significant, smallest } from '../../math/numbers.js';
import { figure } from '../../text/table.js';
import { rampColour } from '../colours.js';
import { NONE } from '../shortlist-text.js';
import { html } from './dom.js';
import type { CutFigure, GridCell } from './grid-cells.js';
import { figureLabel, titleOf } from './labels.js';
import { BLUES, rampLegend } from './palette.js';

export interface Grid {
  readonly across: readonly number[];
  readonly along: readonly number[];
  /** Row by row, as far as they are computed: one row for each count across. */
  readonly cells: (GridCell | undefined)[];
}

export interface CutsLook {
  readonly name: CutFigure;
  /** The selected design's counts, across and along. */
  readonly own: readonly number[];
  readonly huangLimit: number;
}

const LOG_FROM_RATIO = 5;

export function cutsTable({ across, along, cells }: Grid, look: CutsLook): { table: HTMLElement; legend: HTMLElement } {
  const { name, own, huangLimit } = look;
  const values = cells.flatMap((cell) => (cell ? [cell[name]] : []));
  const [least, most] = values.length > 0 ? [smallest(values), largest(values)] : [0, 0];
  const log = least > 0 && most / least > LOG_FROM_RATIO;
  const share = (value: number): number =>
    log ? Math.log(value / least) / Math.log(most / least) : (value - least) / (most - least || 1);

  function entry(row: number, column: number): HTMLElement {
    const index = row * along.length + column;
    const cell = cells[index];
    if (!cell) return html('td', {}, index < cells.length ? NONE : '');
    const isOver = cell.huangRatio > huangLimit;
    const attributes = {
      class: isOver ? 'cell over' : 'cell',
      style: `background-color:${rampColour(share(cell[name]), BLUES)}`,
      title: `${across[row]} × ${along[column]}: ${figure(cell[name])} ${figureLabel(name).unit}, w/2δ ${figure(cell.huangRatio)}`,
      'aria-current': String(across[row] === own[0] && along[column] === own[1]),
    };
    return html('td', attributes, figure(significant(cell[name], 3)) + (isOver ? '*' : ''));
  }

  const head = html(
    'thead',
    {},
    html(
      'tr',
      {},
      html('th', { rowspan: 2, class: 'corner' }, 'Pieces across'),
      html('th', { colspan: along.length, class: 'along' }, html('span', {}, 'Pieces along the stack')),
    ),
    html('tr', {}, ...along.map((pieces) => html('th', { scope: 'col' }, String(pieces)))),
  );
  const lines = across.map((pieces, row) =>
    html('tr', {}, html('th', { scope: 'row' }, String(pieces)), ...along.map((_, column) => entry(row, column))),
  );
  const title = titleOf(figureLabel(name));
  return {
    table: html('table', {}, head, html('tbody', {}, ...lines)),
    legend: rampLegend(log ? `${title}, log scale` : title, least, most, BLUES),
  };
}
