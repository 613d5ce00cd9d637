import { SingleBar } from 'cli-progress';
import { count } from '../text/table.js';

const SECONDS_BETWEEN_LINES = 5;

/** GetDP's time steps on standard error: a bar on a terminal, else a plain line every few seconds. */
export class StepProgress {
  private bar: SingleBar | undefined;
  private steps = 0;
  private started = 0;
  private lastLine = 0;

  start(nodes: number, steps: number): void {
    this.stop();
    const opening = this.steps > 0 ? 'The losses had not settled, so GetDP starts again' : 'GetDP starts';
    process.stderr.write(`${opening}: ${count(steps)} time steps on ${count(nodes)} nodes.\n`);
    this.steps = steps;
    this.started = this.lastLine = performance.now();
    if (!process.stderr.isTTY) return;
    this.bar = new SingleBar({
      format: '{bar} {value}/{total} steps, {eta_formatted} left',
      barsize: 20,
      barCompleteChar: '█',
      barIncompleteChar: '░',
      etaBuffer: 100,
      clearOnComplete: true,
      linewrap: true,
    });
    this.bar.start(steps, 0);
  }

  update(done: number): void {
    if (this.bar) return this.bar.update(done);
    const now = performance.now();
    if (done < this.steps && now - this.lastLine < 1000 * SECONDS_BETWEEN_LINES) return;
    this.lastLine = now;
    const secondsLeft = Math.ceil((((now - this.started) / 1000) * (this.steps - done)) / done);
    const left = done > 0 && done < this.steps ? `, about ${count(secondsLeft)} s left` : '';
    process.stderr.write(`${count(done)} of ${count(this.steps)} steps${left}\n`);
  }

  stop(): void {
    this.bar?.stop();
  }
}
