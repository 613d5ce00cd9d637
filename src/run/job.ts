/** What passes between the main thread and a worker. */
import type { Genome } from '../search/space.js';
import type { StudyRecord } from '../study/record.js';

export interface WorkerSetup {
  readonly file: string;
  readonly study: StudyRecord;
  /** Shared memory, which still says where a worker is when it hangs or has died. */
  readonly pulse: Int32Array;
}

/** Places in the pulse: the design in hand or −1, whether the study's goals have it, and designs ever finished. */
export const PULSE = { design: 0, inGoals: 1, finished: 2, length: 3 } as const;

export interface Job {
  readonly genomes: readonly Genome[];
  /** `best` leaves the sorting to the worker, and sends back only what a tally keeps. */
  readonly keep: 'all' | 'best';
}
