/** The drawing of `optimise evaluate --svg`, in the page. Its outlines appear at once, and its field once it is solved. */
import { crossSection } from '../section/cross-section.js';
import type { Tag } from '../section/markup.js';
import type { Subject } from '../section/side-panel.js';
import { card, html, svg } from './dom.js';
import { ask } from './model.js';

function elementOf({ name, attributes, children }: Tag): SVGElement {
  return svg(name, attributes, ...children.map((child) => (typeof child === 'string' ? child : elementOf(child))));
}

export function sectionCard(subject: Subject, fineness: number | undefined): HTMLElement {
  const withoutField = (reason: string): SVGElement => elementOf(crossSection(subject, { reason }));
  const holder = html('div', {}, withoutField('It is being solved.'));
  const section = card('section', 'Cross-section', holder);
  section.ariaBusy = 'true';
  const show = (...children: Element[]): void => {
    holder.replaceChildren(...children);
    section.ariaBusy = 'false';
  };
  ask(
    'section',
    { subject, fineness },
    {
      isWanted: () => section.isConnected,
      done: (drawing) => show(elementOf(drawing)),
      refused: (problems) => show(withoutField(problems.join(' '))),
    },
  );
  return section;
}
