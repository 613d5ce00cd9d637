/** The controls by which a table's row selects its design, or ticks it for the comparison. */
import type { Row } from './designs.js';
import { button, checkbox } from './dom.js';
import type { View } from './view.js';

export interface RowControls {
  readonly name: HTMLButtonElement;
  readonly tick: HTMLInputElement;
  /** Shows the view's present state in the line and its controls. */
  update(): void;
}

/** A click anywhere in `line` selects the design. The button is there for the keyboard. */
export function rowControls(view: View, row: Row, line: HTMLElement): RowControls {
  const title = view.designs.shortNameOf(row);
  const name = button(title, () => undefined, { class: 'name', 'aria-label': title });
  const tick = checkbox({ 'aria-label': `Compare ${title}` }, (isTicked) => view.tick(row, isTicked));
  line.addEventListener('click', ({ target }) => {
    if (view.allows(row) && !(target as Element).closest('.tick-cell')) view.choose({ design: row });
  });
  const update = (): void => {
    line.ariaCurrent = name.ariaPressed = String(row === view.selected);
    line.classList.toggle('removed', !view.allows(row));
    name.disabled = tick.disabled = !view.allows(row);
    tick.checked = view.ticked.includes(row);
  };
  update();
  return { name, tick, update };
}
