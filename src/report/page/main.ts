/** Lays out the report from the run that is stored in the page: first the decision, then the evidence for it. */
import type { RunRecord } from '../../run/run-record.js';
import { showComparison } from './comparison.js';
import { contextCards, heading, noFront } from './context.js';
import { showConvergence } from './convergence.js';
import { showCuts } from './cuts.js';
import { showTable } from './design-table.js';
import { Designs } from './designs.js';
import { showDetail } from './detail.js';
import { html } from './dom.js';
import { showFront } from './front.js';
import { showLimits } from './limits.js';
import { showParallel } from './parallel.js';
import { showShortlist } from './shortlist.js';
import { View } from './view.js';

const run = JSON.parse(document.getElementById('run')?.textContent ?? '') as RunRecord;
const designs = new Designs(run);
const view = new View(designs);
const main = document.body.appendChild(html('main', {}, heading(designs)));
const row = (kind = ''): HTMLElement => main.appendChild(html('div', { class: `row ${kind}` }));
const hasFront = designs.rows.length > 0;
document.title = `${run.study.name} · eddyfront`;

if (hasFront) {
  showShortlist(row(), view);
  const choice = row('split');
  showFront(choice, view);
  showLimits(choice, view);
} else {
  row().append(noFront(designs));
}
showCuts(row(), view);
showComparison(row(), view);
if (hasFront) showTable(row(), view);
showDetail(main, view);
const evidence = row(hasFront ? 'split' : '');
if (hasFront) showParallel(evidence, view);
showConvergence(evidence, run);
row('thirds').append(...contextCards(run));
