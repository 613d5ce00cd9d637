import type { Result } from '../evaluate/types.js';
import type { Evaluation, StudyRecord } from '../study/record.js';

/** Version 2 adds `modelVersion`. A reader of version 1 would overlook it and mix two models, so it must refuse. */
export const RUN_FORMAT = { format: 'eddyfront-run', formatVersion: 2 } as const;

export interface Counts {
  readonly evaluations: number;
  readonly feasible: number;
  readonly infeasible: number;
  readonly failed: number;
}

export const MOST_SHARDS = 10_000;

/** The `index`th of `count` equal parts of a sweep, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** The fields of a result that the shortlist shows, whether or not the study has a column for them. */
export const FULL_FIGURES = [
  'currentPeakA',
  'copperLossW',
  'peakTemperatureC',
  'demagnetisationMarginT',
  'sleeveHoopStressMPa',
  'contactPressureMPa',
  'liftOffRpm',
] as const satisfies (keyof Result)[];

export type FullFigures = Partial<Record<(typeof FULL_FIGURES)[number], number>>;

/** The contents of run.json. */
export interface RunRecord {
  readonly format: typeof RUN_FORMAT.format;
  readonly formatVersion: number;
  /** Of the program that wrote it. */
  readonly version: string;
  /** Of the loss model that computed its figures. A merge has that of its parts. */
  readonly modelVersion: number;
  readonly kind: 'search' | 'sweep' | 'merge';
  /** As it was named on the command line. */
  readonly studyFile: string;
  /** A search's settings, flags included. `generations` counts those that were run. */
  readonly seed?: number;
  readonly populationSize?: number;
  readonly generations?: number;
  readonly shard?: Shard;
  /** `exhausted`: every design was evaluated, so the front is exact. */
  readonly stoppedBy: 'generations' | 'exhausted' | 'stall' | 'time' | 'shard' | 'merge';
  /** Of the front after each generation, scaled to the last front's range. */
  readonly hypervolumeByGeneration?: readonly number[];
  /** The runs that a merge joined. */
  readonly parts?: readonly Pick<RunRecord, 'shard' | 'seed' | 'hypervolumeByGeneration'>[];
  readonly timings: { readonly totalS: number; readonly workers?: number };
  readonly study: StudyRecord;
  readonly baseline: Evaluation;
  readonly counts: Counts & { readonly front: number };
  readonly warnings: readonly string[];
  readonly firstFailure?: Evaluation;
  /** If no design is feasible, those that come nearest. */
  readonly nearest: readonly Evaluation[];
  /** Of the shortlisted designs by their rows in pareto.csv, and of the baseline as 0. Earlier releases stored none. */
  readonly fullFigures?: Readonly<Record<number, FullFigures>>;
  /** The designs that would be on the front if Huang's limit applied to a piece's smaller side. A merge needs them all. */
  readonly tooWide?: readonly Evaluation[];
  readonly front: readonly Evaluation[];
}
