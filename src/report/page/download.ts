import { csvOf } from '../../run/design-table.js';
import { button, html } from './dom.js';
import type { View } from './view.js';

const KEEP_FILE_MS = 60_000;

/** Saves the designs within the limits, in the columns and the order of pareto.csv. */
export function downloadButton(view: View): HTMLButtonElement {
  return button('Download CSV', () => {
    const designs = view.kept.map(({ design }) => design);
    const pieces = [...csvOf(view.designs.run.study, designs, { withStatus: false })];
    const href = URL.createObjectURL(new Blob(pieces, { type: 'text/csv' }));
    html('a', { href, download: 'selection.csv' }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_MS);
  });
}
