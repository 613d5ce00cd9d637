/**
 * A run's saved state. Evaluations are appended to a journal, one JSON line each, so that saving costs only what is
 * new. The checkpoint is replaced atomically, and says how many of the journal's bytes count.
 */
import { appendFileSync, closeSync, fsyncSync, ftruncateSync, openSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import * as z from 'zod/mini';
import { MODEL_VERSION } from '../evaluate/model-version.js';
import type { SearchState } from '../search/search.js';
import type { Settings } from '../search/settings.js';
import type { Genome } from '../search/space.js';
import { stored } from '../study/ranking.js';
import type { Evaluation, StudyRecord } from '../study/record.js';
import { VERSION } from '../version.js';
import type { Batch } from './archive.js';
import { fileChunks, onDisk } from './atomic-file.js';
import { FILES, type ResultsFolder } from './folder.js';
import type { RunRecord, Shard } from './run-record.js';
import { countsShape, damaged, evaluationShape, readStored, studyShape } from './stored.js';
import { baselineChange } from './study-changes.js';

/** Version 2 adds `modelVersion` and a search's `backlog`, which a reader of version 1 would overlook. */
const CHECKPOINT_FORMAT = { format: 'eddyfront-checkpoint', formatVersion: 2 } as const;
const LEAST_INTERVAL_MS = 1000;
/** Saving may take about this share of the time. */
const TIME_SHARE = 0.1;

export interface SearchProgress {
  readonly kind: 'search';
  readonly settings: Settings & { readonly stallGenerations: number; readonly stallInStudy: number };
  /** With the state of the random numbers. */
  readonly state: SearchState;
  /**
   * After a change of model, the designs that are still to be evaluated again. They follow those in the journal, and
   * the population is empty until they are done.
   */
  readonly backlog?: readonly Genome[];
}

export interface SweepProgress {
  readonly kind: 'sweep';
  readonly shard: Shard;
  readonly all: boolean;
  /** Sums up the shard's first `counts.evaluations` designs. */
  readonly done: Batch;
}

/** A merge saves nothing, and only marks its folder as its own until it has finished. */
type AnyProgress = SearchProgress | SweepProgress | { readonly kind: 'merge' };

export type Checkpoint<Progress = AnyProgress> = Progress & {
  readonly version: string;
  /** Of the loss model that computed its figures and the journal's. */
  readonly modelVersion: number;
  readonly studyFile: string;
  readonly study: StudyRecord;
  /** Absent until the first design has been evaluated. */
  readonly baseline?: Evaluation;
  readonly goalTimeoutS?: number;
  readonly elapsedS: number;
  readonly journalBytes: number;
};

const common = {
  study: studyShape,
  baseline: z.optional(evaluationShape),
  elapsedS: z.number(),
  journalBytes: z.int(),
};
const shape = z.union([
  z.object({ ...common, kind: z.literal('merge') }),
  z.object({
    ...common,
    kind: z.literal('search'),
    settings: z.object({ seed: z.int(), populationSize: z.int(), generations: z.int() }),
    state: z.object({ generation: z.int(), random: z.object({}), population: z.array(z.int()) }),
    backlog: z.optional(z.array(z.array(z.number()))),
  }),
  z.object({
    ...common,
    kind: z.literal('sweep'),
    shard: z.object({ index: z.int(), count: z.int() }),
    done: z.object({ counts: countsShape, kept: z.array(evaluationShape) }),
  }),
]);

export function readCheckpoint(folder: string): Checkpoint | undefined {
  return readStored<Checkpoint>(join(folder, FILES.checkpoint), CHECKPOINT_FORMAT, shape);
}

/** Whether a change of model has replaced the checkpoint, and was cut short before it removed this finished run. */
export function supersedes({ modelVersion, baseline }: Checkpoint, run: RunRecord): boolean {
  if (!baseline) return false;
  return modelVersion !== run.modelVersion || baselineChange(run.study, run.baseline, baseline)?.inModel === true;
}

export class Checkpointer {
  private journalBytes: number;
  private unsaved: string[] = [];
  private readonly started: number;
  private due = 0;

  constructor(
    private readonly folder: ResultsFolder,
    private readonly about: Pick<Checkpoint, 'studyFile' | 'study' | 'goalTimeoutS'>,
    saved: Checkpoint | undefined,
  ) {
    this.journalBytes = saved?.journalBytes ?? 0;
    this.started = performance.now() - 1000 * (saved?.elapsedS ?? 0);
    const path = folder.file(FILES.journal);
    const length = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
    if (length < this.journalBytes) throw damaged(path, `it has ${length} of its ${this.journalBytes} bytes`);
  }

  /** Over all the times that the run was resumed. */
  get elapsedS(): number {
    return (performance.now() - this.started) / 1000;
  }

  get isDue(): boolean {
    return performance.now() >= this.due;
  }

  record(evaluations: readonly Evaluation[]): void {
    this.unsaved.push(evaluations.map((evaluation) => `${JSON.stringify(stored(evaluation))}\n`).join(''));
  }

  save<Progress extends AnyProgress>(progress: Progress, baseline: Evaluation | undefined): Checkpoint<Progress> {
    const start = performance.now();
    this.flushJournal();
    const { elapsedS, journalBytes } = this;
    const versions = { ...CHECKPOINT_FORMAT, version: VERSION, modelVersion: MODEL_VERSION };
    const checkpoint = { ...versions, ...this.about, baseline, elapsedS, journalBytes, ...progress };
    this.folder.write(FILES.checkpoint, JSON.stringify(checkpoint));
    if (baseline) this.due = start + Math.max(LEAST_INTERVAL_MS, (performance.now() - start) / TIME_SHARE);
    return checkpoint;
  }

  private flushJournal(): void {
    const text = this.unsaved.join('');
    if (text === '') return;
    this.folder.prepareToWrite();
    const path = this.folder.file(FILES.journal);
    onDisk(path, () => {
      const descriptor = openSync(path, 'a');
      try {
        // A run that was killed may have left lines that no checkpoint counts.
        ftruncateSync(descriptor, this.journalBytes);
        appendFileSync(descriptor, text);
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
    });
    this.journalBytes += Buffer.byteLength(text);
    this.unsaved = [];
  }

  /** The saved evaluations, some thousands at a time. */
  *journal(): Generator<Evaluation[]> {
    if (this.journalBytes === 0) return;
    const path = this.folder.file(FILES.journal);
    const decoder = new StringDecoder();
    let rest = '';
    for (const chunk of fileChunks(path, 0, this.journalBytes)) {
      const lines = (rest + decoder.write(chunk)).split('\n');
      rest = lines.pop() as string;
      let evaluations: Evaluation[];
      try {
        evaluations = JSON.parse(`[${lines.join(',')}]`) as Evaluation[];
      } catch {
        throw damaged(path, 'a line is not JSON');
      }
      yield evaluations;
    }
    if (rest !== '') throw damaged(path, 'its last line is cut short');
  }

  discard(): void {
    for (const name of [FILES.checkpoint, FILES.journal]) rmSync(this.folder.file(name), { force: true });
  }
}
