import type { Genome } from '../search/space.js';
import type { StudyRecord } from '../study/record.js';

export interface WorkerSetup {
  readonly file: string;
  readonly study: StudyRecord;
}

export interface Job {
  readonly genomes: readonly Genome[];
}
