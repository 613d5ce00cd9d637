/** The selected design, computed afresh in the page. */
import { MODEL_VERSION } from '../../evaluate/model-version.js';
import type { Result } from '../../evaluate/types.js';
import { otherModelName } from '../../run/model-notice.js';
import { figure } from '../../text/table.js';
import { VERSION } from '../../version.js';
import { lossByHarmonic, lossByPart } from './breakdown.js';
import { commandsCard } from './commands.js';
import { sectionCard } from './cross-section.js';
import { card, controls, html, note, refill, scroller, warning } from './dom.js';
import { inWords } from './labels.js';
import { poleDrawing } from './pole.js';
import { pointIndex, pointPicker, type Solution, solve } from './solutions.js';
import type { View } from './view.js';

const DRIFT_SHARE = 1e-3;

function driftWarnings({ designs, selected }: View, { totalLossW }: Result): string[] {
  const { modelVersion, version } = designs.run;
  const storedW = designs.stored(selected, 'totalLossW');
  if (modelVersion !== MODEL_VERSION) {
    const before = storedW === undefined ? '' : `, which gave ${figure(storedW)} W`;
    return [
      `The details here and the table of cuts are computed with the present model, which gives this design a total loss of ` +
        `${figure(totalLossW)} W. The front and the tables of designs are of ${otherModelName(modelVersion)}${before}.`,
    ];
  }
  if (storedW === undefined || Math.abs(totalLossW - storedW) <= DRIFT_SHARE * Math.abs(storedW)) return [];
  return [
    `The run (eddyfront ${version}) stored a total loss of ${figure(storedW)} W for this design, but this page ` +
      `(eddyfront ${VERSION}) computes ${figure(totalLossW)} W. The front and the tables of designs show stored values; ` +
      'the pieces, the breakdown and the table of cuts show new ones. Run the study again to make them agree.',
  ];
}

function contents(view: View, solution: Solution): HTMLElement[] {
  const { designs, selected } = view;
  const title = designs.nameOf(selected);
  const commands = commandsCard(designs, selected);
  if ('problems' in solution)
    return [html('h2', {}, `${title}: no result`), ...solution.problems.map(warning), commands];
  const { result } = solution;
  const [points, index] = [result.operatingPoints, pointIndex(view, result)];
  const fineness = Math.min(1, designs.designOf(selected).model?.mesh ?? 1);
  const warnings = [...driftWarnings(view, result), ...result.warnings];
  return [
    controls(html('h2', {}, `${title}: in detail`), pointPicker(view, result)),
    ...warnings.map((text) => warning(inWords(text, designs.run.study))),
    html(
      'div',
      { class: 'row details' },
      sectionCard({ title, machine: result.machine, points, index }, fineness),
      card('pole', 'Loss in the pieces of a pole', ...poleDrawing(result, points[index])),
      card(
        'breakdown',
        'Loss by part',
        lossByPart(points[index]),
        html('h3', {}, 'Magnet loss by harmonic'),
        scroller('Magnet loss by harmonic', 1, lossByHarmonic(points[index])),
      ),
      commands,
    ),
  ];
}

export function showDetail(parent: HTMLElement, view: View): void {
  const holder = parent.appendChild(html('div', { id: 'detail' }, note('Computing the selected design.')));
  let turns = 0;
  view.follow(
    () => [view.selected, view.choices.point],
    () => {
      const turn = ++turns;
      holder.ariaBusy = 'true';
      solve(view.designs, [view.selected], {
        isWanted: () => turn === turns,
        done([solution]) {
          refill(holder, ...contents(view, solution));
          holder.ariaBusy = 'false';
        },
      });
    },
  );
}
