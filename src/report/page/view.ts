/** The reader's choices, and what follows from them. Every panel follows this one state, and so does the page's address. */
import { leadOf, shortlistOf } from '../../run/shortlist/choose.js';
import { type Choices, choicesIn, fragmentOf, isSet, type Limit, MOST_COMPARED } from './choices.js';
import type { Column, Designs, Row } from './designs.js';

function isWithin({ cells }: Row, { index }: Column, { min = -Infinity, max = Infinity, without }: Limit): boolean {
  const cell = cells[index];
  return without ? !without.includes(String(cell)) : typeof cell === 'number' && cell >= min && cell <= max;
}

const areSame = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((item, i) => item === b[i]);

export class View {
  choices!: Choices;
  /** The designs of the front that are within the limits. */
  kept: readonly Row[] = [];
  private keptSet = new Set<Row>();
  /** The best buy among those, or the baseline if there are none. */
  private lead!: Row;
  private readonly followers: (() => void)[] = [];

  constructor(readonly designs: Designs) {
    this.take(choicesIn(location.hash, designs));
    addEventListener('hashchange', () => this.take(choicesIn(location.hash, designs)));
  }

  /** The baseline is the reference, so no limit removes it. */
  allows(row: Row): boolean {
    return row === this.designs.baseline || this.keptSet.has(row);
  }

  get selected(): Row {
    const { design } = this.choices;
    return design && this.allows(design) ? design : this.lead;
  }

  get ticked(): Row[] {
    return this.choices.ticked.filter((row) => this.allows(row));
  }

  /** The ticked designs, and the selected one if there is room. */
  get compared(): Row[] {
    return [...new Set([...this.ticked, this.selected])].slice(0, MOST_COMPARED);
  }

  /** Calls `draw` now, and again whenever one of the values that `read` lists has changed. */
  follow(read: () => readonly unknown[], draw: () => void): void {
    let drawn = read();
    this.followers.push(() => {
      if (areSame(drawn, read())) return;
      drawn = read();
      draw();
    });
    draw();
  }

  choose(changes: Partial<Choices>): void {
    this.take({ ...this.choices, ...changes });
    const design = this.selected === this.choices.design ? this.selected : undefined;
    try {
      history.replaceState(null, '', fragmentOf({ ...this.choices, design, ticked: this.ticked }));
    } catch {
      // A sandboxed preview forbids it, and Safari limits its rate. The page works without.
    }
  }

  /** One tick too many displaces the oldest. */
  tick(row: Row, isTicked: boolean): void {
    const others = this.ticked.filter((other) => other !== row);
    this.choose({ ticked: isTicked ? [...others, row].slice(-MOST_COMPARED) : others });
  }

  limit(column: Column, limit: Limit): void {
    const limits = new Map(this.choices.limits);
    if (isSet(limit)) limits.set(column, limit);
    else limits.delete(column);
    this.choose({ limits });
  }

  private take(choices: Choices): void {
    if (choices.limits !== this.choices?.limits) {
      const { rows, baseline, run } = this.designs;
      const limits = [...choices.limits];
      this.kept = rows.filter((row) => limits.every(([column, limit]) => isWithin(row, column, limit)));
      this.keptSet = new Set(this.kept);
      const front = this.kept.map(({ design }) => design);
      const [ofAll, ofKept] = [leadOf(this.designs.shortlist), leadOf(shortlistOf(run.study, front))];
      const best = [ofAll && rows[ofAll.number - 1], ofKept && this.kept[ofKept.number - 1], this.kept[0]];
      this.lead = best.find((row) => row && this.allows(row)) ?? baseline;
    }
    this.choices = choices;
    for (const follower of this.followers) follower();
  }
}
