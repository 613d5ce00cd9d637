/** The grid of counts, filled as the model answers. */
import { figure } from '../../text/table.js';
import { card, html, note, warning } from './dom.js';
import { countsFor, cutInto } from './grid-cells.js';
import { type Grid, gridDrawing } from './grid-drawing.js';
import { ask } from './model.js';
import type { View } from './view.js';

const REDRAW_MS = 400;
/** Huang 2010, eq. 20. */
const USUAL_LIMIT = 2;

export function showGrid(parent: HTMLElement, view: View): void {
  const { variables, constraints } = view.run.study;
  const limit = constraints.find(({ column }) => column === 'huangRatio')?.max ?? USUAL_LIMIT;
  const holder = html('div');
  const panel = card('grid', 'Loss for every way of cutting the selected design', holder);
  parent.append(panel);
  let known: { key: string; grid: Grid } | undefined;
  let latest: unknown;

  function remark({ across, along, cells }: Grid, own: readonly number[]): string {
    if (cells.length < across.length * along.length)
      return `Computing: ${cells.length} of ${across.length * along.length} designs.`;
    const live = cells[across.indexOf(own[0]) * along.length + along.indexOf(own[1])]?.huangRatio;
    const stored = view.stored(view.selected, 'huangRatio');
    const otherRatio = live !== undefined && stored !== undefined && Math.abs(live - stored) > 0.01 * stored;
    return [
      `The selected design is framed.`,
      cells.some((cell) => cell && cell.huangRatio > limit)
        ? `Cells with a white corner, beyond the dashed line, exceed Huang's limit of w/2δ = ${figure(limit)}.`
        : `No cell exceeds Huang's limit of w/2δ = ${figure(limit)}.`,
      otherRatio
        ? "Here δ is at each design's own frequency and w is its width, which is not the ratio that the run stored."
        : '',
      cells.includes(undefined) ? 'Blank cells cannot be built or fed.' : '',
    ].join(' ');
  }

  view.follow(['selected'], () => {
    const design = view.designOf(view.selected);
    const own = [design.machine.magnet.circumferentialSegments ?? 1, design.machine.magnet.axialSegments ?? 1];
    const across = countsFor(variables['magnet.circumferentialSegments'], own[0]);
    const along = countsFor(variables['magnet.axialSegments'], own[1]);
    const key = JSON.stringify([cutInto(design, 1, 1), across, along]);
    if (known?.key !== key) known = { key, grid: { across, along, cells: [] } };
    const { grid } = known;
    const { cells } = grid;
    const cuts = across.flatMap((count) => along.map((rows) => [count, rows]));
    let drawnAt = -Infinity;
    const fill = (found: Grid['cells']): void => {
      cells.push(...found);
      const isFinished = cells.length === cuts.length;
      if (isFinished || performance.now() - drawnAt > REDRAW_MS) {
        holder.replaceChildren(...gridDrawing(grid, own, limit), note(remark(grid, own)));
        drawnAt = performance.now();
      }
      if (isFinished) panel.ariaBusy = 'false';
      else askForMore();
    };
    const refused = (problems: readonly string[]): void => {
      holder.replaceChildren(...problems.map(warning));
      panel.ariaBusy = 'false';
    };
    const isWanted = (): boolean => latest === fill;
    const askForMore = (): void =>
      ask('cells', { design, cuts: cuts.slice(cells.length) }, { isWanted, done: fill, refused });
    latest = fill;
    panel.ariaBusy = 'true';
    askForMore();
  });
}
