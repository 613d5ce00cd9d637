import type { RunRecord } from '../../run/run-record.js';
import { completeness } from '../summary.js';
import { chartIn, titledAxis } from './chart.js';
import { card, html, note, swatches } from './dom.js';
import { CATEGORIES } from './palette.js';
import { numberScale } from './scale.js';

export function showConvergence(parent: HTMLElement, run: RunRecord): void {
  const curves = (run.parts ?? [run]).flatMap(({ seed, hypervolumeByGeneration: volumes = [] }) =>
    volumes.length > 0 ? [{ seed, volumes }] : [],
  );
  const panel = card('convergence', 'Convergence');
  parent.append(panel);
  if (run.front.length === 0 && run.stoppedBy !== 'shard') {
    panel.append(note('No design is feasible, so there is no front to converge.'));
    return;
  }
  if (curves.length === 0) {
    panel.append(
      html('p', {}, 'A sweep takes its designs in turn, so it has no generations to converge over.'),
      note(completeness(run)),
    );
    return;
  }
  const colour = (i: number): string => CATEGORIES[i % CATEGORIES.length];
  const holder = html('div', { class: 'chart' });
  const scaling = run.parts
    ? "Each run is scaled to its own last front, so the curves' heights do not compare."
    : 'Objectives are scaled to the last front.';
  panel.append(
    holder,
    swatches(curves.map(({ seed }, i) => [`Seed ${seed}`, colour(i)])),
    note(`${completeness(run)} ${scaling}`),
  );
  const heights = numberScale(curves.flatMap(({ volumes }) => volumes));
  chartIn(holder).setOption({
    grid: { left: 56, right: 16, top: 12, bottom: 48 },
    xAxis: titledAxis('Generation', numberScale([0, ...curves.map(({ volumes }) => volumes.length)])),
    yAxis: titledAxis('Hypervolume (dimensionless)', heights),
    series: curves.map(({ volumes }, i) => ({
      type: 'line',
      color: colour(i),
      showSymbol: volumes.length < 20,
      data: volumes.map((volume, k) => [k + 1, heights.place(volume)]),
    })),
  });
}
