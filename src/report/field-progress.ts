/** Says on standard error that nonlinear fields are being solved. How many will be needed is not known beforehand. */
import { onPositionSolved } from '../field/progress.js';
import { count } from '../text/table.js';

const SECONDS_BEFORE_FIRST_LINE = 1;
const SECONDS_BETWEEN_LINES = 5;

export class FieldProgress {
  /** The rotor positions at which a field has been solved. */
  positions = 0;
  private due = Infinity;

  add(solved: number): void {
    if (this.positions === 0) this.due = performance.now() + 1000 * SECONDS_BEFORE_FIRST_LINE;
    this.positions += solved;
  }

  printIfDue(): void {
    if (performance.now() < this.due) return;
    this.due = performance.now() + 1000 * SECONDS_BETWEEN_LINES;
    process.stderr.write(`Solving the field in the steel: ${count(this.positions)} rotor positions so far\n`);
  }
}

/** Follows the fields that this thread itself solves. */
export function showFieldProgress(): void {
  const progress = new FieldProgress();
  onPositionSolved(() => {
    progress.add(1);
    progress.printIfDue();
  });
}
