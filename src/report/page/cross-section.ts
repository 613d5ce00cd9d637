/** The drawing of `optimise evaluate --svg`, in the page. Its outlines appear at once, and its field when the reader pauses. */
import { crossSection, fieldOf } from '../section/cross-section.js';
import type { Tag } from '../section/markup.js';
import type { Subject } from '../section/side-panel.js';
import { card, html, svg } from './dom.js';

/** A reader who steps through designs faster than this never waits for a field. */
const PAUSE_MS = 250;

function elementOf({ name, attributes, children }: Tag): SVGElement {
  return svg(name, attributes, ...children.map((child) => (typeof child === 'string' ? child : elementOf(child))));
}

export function sectionCard(subject: Subject, fineness: number | undefined): HTMLElement {
  const holder = html('div', {}, elementOf(crossSection(subject, { reason: 'It is being solved.' })));
  const section = card('section', 'Cross-section', holder);
  section.ariaBusy = 'true';
  setTimeout(() => {
    if (!section.isConnected) return;
    holder.replaceChildren(elementOf(crossSection(subject, fieldOf(subject, fineness))));
    section.ariaBusy = 'false';
  }, PAUSE_MS);
  return section;
}
