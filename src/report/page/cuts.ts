/** The selected design, cut in every way. The table fills as the model answers. */
import { figure } from '../../text/table.js';
import { cutsTable, type Grid } from './cuts-table.js';
import { card, controls, html, note, picker, scroller, warning } from './dom.js';
import { countsFor, CUT_FIGURES, cutInto } from './grid-cells.js';
import { figureLabel, titleOf } from './labels.js';
import { ask } from './model.js';
import type { View } from './view.js';

const REDRAW_MS = 400;
/** Huang 2010, eq. 20. */
const USUAL_LIMIT = 2;

function remark({ across, along, cells }: Grid, own: readonly number[], limit: number, storedRatio?: number): string {
  const total = across.length * along.length;
  if (cells.length < total) return `Computing: ${cells.length} of ${total} designs.`;
  const live = cells[across.indexOf(own[0]) * along.length + along.indexOf(own[1])]?.huangRatio;
  const isOtherRatio =
    live !== undefined && storedRatio !== undefined && Math.abs(live - storedRatio) > 0.01 * storedRatio;
  return [
    'The selected design is framed.',
    cells.some((cell) => cell && cell.huangRatio > limit)
      ? `* The pieces of a hatched cell exceed Huang's limit: they are more than ${figure(2 * limit)} skin depths wide (w/2δ above ${figure(limit)}).`
      : `No cell exceeds Huang's limit of w/2δ = ${figure(limit)}.`,
    isOtherRatio
      ? "Here δ is at each design's own frequency and w is its width, which is not the ratio that the run stored."
      : '',
    cells.includes(undefined) ? 'A dash marks a design that cannot be built or fed.' : '',
    "The cells are not checked against the study's other constraints, nor against your limits.",
  ].join(' ');
}

/** Scrolls the table sideways to the framed cell, if that is out of sight. */
function reveal(holder: HTMLElement): void {
  const cell = holder.querySelector<HTMLElement>('[aria-current=true]');
  const place = cell ? cell.offsetLeft - holder.scrollLeft : 0;
  if (cell && (place < cell.offsetWidth || place + cell.offsetWidth > holder.clientWidth))
    holder.scrollLeft = cell.offsetLeft - holder.clientWidth / 2;
}

export function showCuts(parent: HTMLElement, view: View): void {
  const { designs } = view;
  const { variables, constraints } = designs.run.study;
  const huangLimit = constraints.find(({ column }) => column === 'huangRatio')?.max ?? USUAL_LIMIT;
  const variable = (field: string): (typeof variables)[string] | undefined =>
    variables[`magnet.${field}`] ?? variables[`machine.magnet.${field}`];
  const titles = CUT_FIGURES.map((name) => titleOf(figureLabel(name)));
  const choice = picker('Show', titles, (i) => view.choose({ cuts: designs.column(CUT_FIGURES[i]) }));
  const [lead, holder, foot] = [html('p'), scroller('The table of cuts', 1), html('div')];
  const panel = card('grid', 'Cuts across against cuts along', controls(lead, choice.element), holder, foot);
  parent.append(panel);
  let known: { key: string; grid: Grid } | undefined;
  let latest: unknown;

  function show(): void {
    const { selected } = view;
    const design = designs.designOf(selected);
    const { magnet, buried } = design.machine;
    const name = CUT_FIGURES.find((one) => one === view.choices.cuts?.name) ?? CUT_FIGURES[0];
    const own = [magnet.circumferentialSegments ?? 1, magnet.axialSegments ?? 1];
    const across = countsFor(variable('circumferentialSegments'), own[0]);
    const along = countsFor(variable('axialSegments'), own[1]);
    const key = JSON.stringify([cutInto(design, 1, 1), across, along]);
    if (known?.key !== key) known = { key, grid: { across, along, cells: [] } };
    const { grid } = known;
    const cuts = across.flatMap((count) => along.map((rows) => [count, rows]));
    choice.select.selectedIndex = CUT_FIGURES.indexOf(name);
    lead.textContent = `${designs.nameOf(selected)}, with ${buried ? 'each buried block' : 'each magnet'} cut into other numbers of pieces. All else stays as it is.`;
    holder.style.setProperty('--columns', String((name === 'peakSegmentLossW' ? 0.9 : 0.6) * along.length));

    let drawnAt = -Infinity;
    const fill = (found: Grid['cells']): void => {
      grid.cells.push(...found);
      const isFinished = grid.cells.length === cuts.length;
      if (isFinished || performance.now() - drawnAt > REDRAW_MS) {
        const { table, legend } = cutsTable(grid, { name, own, huangLimit });
        holder.replaceChildren(table);
        reveal(holder);
        foot.replaceChildren(legend, note(remark(grid, own, huangLimit, designs.stored(selected, 'huangRatio'))));
        drawnAt = performance.now();
      }
      panel.ariaBusy = String(!isFinished);
      if (!isFinished) ask('cells', { design, cuts: cuts.slice(grid.cells.length) }, { isWanted, done: fill, refused });
    };
    const refused = (problems: readonly string[]): void => {
      holder.replaceChildren();
      foot.replaceChildren(...problems.map(warning));
      panel.ariaBusy = 'false';
    };
    const isWanted = (): boolean => latest === fill;
    latest = fill;
    fill([]);
  }
  view.follow(() => [view.selected, view.choices.cuts], show);
}
