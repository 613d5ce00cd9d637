/** The drawing of `optimise evaluate --svg`, in the page. Its outlines appear at once, and its field once it is solved. */
import { crossSection } from '../section/cross-section.js';
import type { Tag } from '../section/markup.js';
import { PANEL_WIDTH, type Subject } from '../section/side-panel.js';
import { card, html, svg } from './dom.js';
import { ask } from './model.js';

function elementOf({ name, attributes, children }: Tag): SVGElement {
  return svg(name, attributes, ...children.map((child) => (typeof child === 'string' ? child : elementOf(child))));
}

/** The room around the side panel, in the drawing's units. */
const MARGIN = 20;

/** The machine and the side panel, which is the drawing's last part, as two drawings. A narrow screen stacks them. */
function halvesOf({ attributes, children }: Tag): SVGElement[] {
  const { width, height, ...shared } = attributes;
  const side = Number(width) - PANEL_WIDTH - 2 * MARGIN;
  const machine = { ...shared, viewBox: `0 0 ${side} ${side}` };
  const panel = { ...shared, role: 'group', viewBox: `${side + MARGIN - 2} 0 ${PANEL_WIDTH + 4} ${height}` };
  return [
    elementOf({ name: 'svg', attributes: machine, children: children.slice(0, -1) }),
    elementOf({ name: 'svg', attributes: panel, children: children.slice(-1) }),
  ];
}

export function sectionCard(subject: Subject, fineness: number | undefined): HTMLElement {
  const withoutField = (reason: string): SVGElement[] => halvesOf(crossSection(subject, { reason }));
  const holder = html('div', { class: 'halves' }, ...withoutField('It is being solved.'));
  const section = card('section', 'Cross-section', holder);
  section.ariaBusy = 'true';
  const show = (children: readonly Element[]): void => {
    holder.replaceChildren(...children);
    section.ariaBusy = 'false';
  };
  ask(
    'section',
    { subject, fineness },
    {
      isWanted: () => section.isConnected,
      done: (drawing) => show(halvesOf(drawing)),
      refused: (problems) => show(withoutField(problems.join(' '))),
    },
  );
  return section;
}
