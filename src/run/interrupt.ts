import { constants } from 'node:os';

/** A signal asked the run to save and stop. */
export class Interrupted extends Error {
  readonly signalNumber: number;

  constructor(readonly signal: NodeJS.Signals) {
    super(`Stopped by ${signal}.`);
    this.signalNumber = constants.signals[signal];
  }
}

const controller = new AbortController();

/** Aborted, with an `Interrupted`, by the first signal that the process listens for. */
export const interruption: AbortSignal = controller.signal;

export function abortOn(signals: readonly NodeJS.Signals[]): void {
  for (const signal of signals) process.on(signal, () => controller.abort(new Interrupted(signal)));
}
