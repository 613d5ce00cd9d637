import { SingleBar } from 'cli-progress';
import type { Progress } from '../run/resume.js';
import { count } from '../text/table.js';
import { FieldProgress } from './field-progress.js';

const SECONDS_BETWEEN_LINES = 5;

/** On standard error: a bar on a terminal, else a plain line at each tenth and every few seconds. */
export class TerminalProgress implements Progress {
  private bar: SingleBar | undefined;
  private total = 0;
  private last = { tenth: 0, time: 0 };
  private readonly fields = new FieldProgress();

  constructor(private readonly quiet: boolean) {}

  start(total: number, done: number): void {
    this.total = total;
    this.last = { tenth: Math.floor((10 * done) / total), time: performance.now() };
    if (this.quiet || !process.stderr.isTTY || total === 0) return;
    this.bar = new SingleBar({
      format: '{bar} {value}/{total} designs{fields}, {front} on the front, {eta_formatted} left',
      barsize: 20,
      barCompleteChar: '█',
      barIncompleteChar: '░',
      clearOnComplete: true,
      linewrap: true,
    });
    this.bar.start(total, done, { front: 0, fields: '' });
  }

  update(done: number, front: number): void {
    if (this.bar) return this.bar.update(done, { front, fields: '' });
    const now = { tenth: Math.floor((10 * done) / this.total), time: performance.now() };
    if (this.quiet || (now.tenth === this.last.tenth && now.time - this.last.time < 1000 * SECONDS_BETWEEN_LINES))
      return;
    this.last = now;
    process.stderr.write(`${count(done)} of ${count(this.total)} designs, ${count(front)} on the front\n`);
  }

  /** Counts rotor positions at which a nonlinear field has been solved. No design finishes while they are. */
  addPositions(solved: number): void {
    if (this.quiet) return;
    this.fields.add(solved);
    if (this.bar?.isActive) this.bar.update({ fields: ` (steel: ${count(this.fields.positions)} positions)` });
    else this.fields.printIfDue();
  }

  /** A message that the user must see, even when quiet. */
  note(message: string): void {
    process.stderr.write(`${this.bar?.isActive ? '\r\x1b[K' : ''}${message}\n`);
  }

  stop(): void {
    this.bar?.stop();
  }
}
