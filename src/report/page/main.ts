/** Lays out the report from the run that is stored in the page. */
import type { RunRecord } from '../../run/run-record.js';
import { showComparison } from './comparison.js';
import { contextCards, heading, noFront } from './context.js';
import { showConvergence } from './convergence.js';
import { showTable } from './design-table.js';
import { showDetail } from './detail.js';
import { html } from './dom.js';
import { showGrid } from './grid.js';
import { showParallel } from './parallel.js';
import { showScatter } from './scatter.js';
import { showShortlist } from './shortlist.js';
import { View } from './view.js';

const run = JSON.parse(document.getElementById('run')?.textContent ?? '') as RunRecord;
const view = new View(run);
const main = document.body.appendChild(html('main', {}, heading(run)));
const row = (kind: string): HTMLElement => main.appendChild(html('div', { class: `row ${kind}` }));
document.title = `${run.study.name} · eddyfront`;

if (view.shortlist.length > 0) showShortlist(row('whole'), view);
const choice = row('split');
if (view.rows.length > 0) {
  showScatter(choice, view);
  showParallel(row('whole'), view);
  showTable(row('whole'), view);
} else {
  choice.append(noFront(run));
}
showComparison(choice, view);
showDetail(main, view);
const evidence = row('split');
showGrid(evidence, view);
showConvergence(evidence, run);
row('thirds').append(...contextCards(run));
