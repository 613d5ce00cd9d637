/** How the search's front grew from generation to generation. */
import type { RunRecord } from '../../run/run-record.js';
import { completeness } from '../summary.js';
import { card, html, note, svg } from './dom.js';
import { dotsPath, drawing, fitted, frameOf, linePath, type Spot } from './drawing.js';
import { CATEGORIES, legend } from './palette.js';
import { numberScale, spanAround } from './scale.js';

const HEIGHT = 260;
/** The seeds' lines differ in their dashes as well as in colour. */
const DASHES = ['none', '7 3', '2 3', '9 3 2 3', '13 4'];

const strokeOf = (i: number): Record<string, string | number> => ({
  fill: 'none',
  stroke: CATEGORIES[i % CATEGORIES.length],
  'stroke-width': 2,
  'stroke-dasharray': DASHES[i % DASHES.length],
});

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
  const holder = html('div');
  const scaling = run.parts
    ? "Each run is scaled to its own last front, so the curves' heights do not compare."
    : 'Objectives are scaled to the last front.';
  const key = (i: number): SVGElement =>
    svg('svg', { class: 'key', viewBox: '0 -10 24 20' }, svg('path', { d: 'M0,0h24', ...strokeOf(i) }));
  panel.append(
    holder,
    legend(...curves.map(({ seed }, i) => [key(i), `Seed ${seed}`])),
    note(`The hypervolume measures how much of the objectives' space the front beats. ${completeness(run)} ${scaling}`),
  );
  const [across, up] = Object.entries({
    Generation: [0, ...curves.map(({ volumes }) => volumes.length)],
    Hypervolume: curves.flatMap(({ volumes }) => volumes),
  }).map(([title, values]) => {
    const scale = numberScale(values);
    return { title, scale, span: spanAround(scale.extent) };
  });
  fitted(holder, (width) => {
    const { x, y, parts } = frameOf(width, HEIGHT, across, up);
    const lines = curves.map(({ volumes }, i) => {
      const spots = volumes.map((volume, k): Spot => [x.pixel(k + 1), y.pixel(up.scale.place(volume))]);
      const lone = { d: dotsPath(spots), 'stroke-width': 6, 'stroke-linecap': 'round' };
      return svg('path', { ...strokeOf(i), ...(spots.length > 1 ? { d: linePath(spots) } : lone) });
    });
    holder.replaceChildren(drawing('Hypervolume against generation', width, HEIGHT, [...parts, ...lines]));
  })();
}
