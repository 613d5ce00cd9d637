/** The selected design, computed afresh in the page. */
import { MODEL_VERSION } from '../../evaluate/model-version.js';
import type { Result } from '../../evaluate/types.js';
import { otherModelName } from '../../run/model-notice.js';
import { figure } from '../../text/table.js';
import { VERSION } from '../../version.js';
import { lossByHarmonic, lossByPart } from './breakdown.js';
import { sectionCard } from './cross-section.js';
import { card, html, note, picker, warning } from './dom.js';
import { ask } from './model.js';
import { poleDrawing } from './pole.js';
import type { View } from './view.js';

const DRIFT_SHARE = 1e-3;

function driftWarnings(view: View, { totalLossW }: Result): string[] {
  const storedW = view.stored(view.selected, 'totalLossW');
  if (view.run.modelVersion !== MODEL_VERSION) {
    const before = storedW === undefined ? '' : `, which gave ${figure(storedW)} W`;
    return [
      `The details here and the grid below are computed with the present model, which gives this design a total loss of ` +
        `${figure(totalLossW)} W. The front and the tables above are of ${otherModelName(view.run.modelVersion)}${before}.`,
    ];
  }
  if (storedW === undefined || Math.abs(totalLossW - storedW) <= DRIFT_SHARE * Math.abs(storedW)) return [];
  return [
    `The run (eddyfront ${view.run.version}) stored a total loss of ${figure(storedW)} W for this design, but this page ` +
      `(eddyfront ${VERSION}) computes ${figure(totalLossW)} W. The front and the tables of designs show stored values; ` +
      'the pole, the breakdown and the grid show new ones. Run the study again to make them agree.',
  ];
}

export function showDetail(parent: HTMLElement, view: View): void {
  const holder = html('div', { id: 'detail' });
  parent.append(holder);
  let pointIndex: number | undefined;

  function draw(result: Result, fineness: number): void {
    const points = result.operatingPoints;
    const cards = html('div', { class: 'row details' });
    const subject = { title: view.nameOf(view.selected), machine: result.machine, points };
    const drawPoint = (index: number): void =>
      cards.replaceChildren(
        sectionCard({ ...subject, index }, fineness),
        card('pole', 'Loss in the pieces of a pole', ...poleDrawing(result, points[index])),
        card(
          'breakdown',
          'Loss by part',
          lossByPart(points[index]),
          html('h3', {}, 'Magnet loss by harmonic'),
          lossByHarmonic(points[index]),
        ),
      );
    const first = pointIndex ?? points.findIndex((point) => point.peakSegmentLossW === result.peakSegmentLossW);
    const names = points.map(
      (point, i) =>
        `${i}: ${figure(point.speedRpm)} rpm, ${figure(point.currentPeakA)} A peak, ${figure(point.torqueNm)} N·m`,
    );
    const choice = picker('Operating point', names, first, (index) => drawPoint((pointIndex = index)));
    drawPoint(first);
    show(
      html('div', { class: 'controls' }, html('h2', {}, `${view.nameOf(view.selected)}: in detail`), choice),
      ...[...driftWarnings(view, result), ...result.warnings].map(warning),
      cards,
    );
  }

  function show(...children: HTMLElement[]): void {
    holder.replaceChildren(...children);
    holder.ariaBusy = 'false';
  }

  let selections = 0;
  view.follow(['selected'], () => {
    const selection = ++selections;
    const design = view.designOf(view.selected);
    holder.ariaBusy = 'true';
    if (selection === 1) holder.append(note('Computing the selected design.'));
    ask('result', design, {
      isWanted: () => selection === selections,
      done: (result) => draw(result, Math.min(1, design.model?.mesh ?? 1)),
      refused: (problems) => show(html('h2', {}, `${view.nameOf(view.selected)}: no result`), ...problems.map(warning)),
    });
  });
}
