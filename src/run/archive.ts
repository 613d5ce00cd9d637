/** What is worth keeping of any number of evaluations, in memory that follows the front. */
import { Front } from '../search/dominance.js';
import { candidateMaker, nearestToFeasible, stored } from '../study/ranking.js';
import type { Candidate, Evaluation, StudyRecord } from '../study/record.js';
import type { Counts } from './run-record.js';
import { TooWideFront } from './width-limit.js';

/** The counts of some evaluations, and either all of them or those that an archive keeps. */
export interface Batch {
  readonly counts: Counts;
  readonly kept: readonly Evaluation[];
}

export function batchOf(evaluations: readonly Evaluation[]): Batch {
  const counts = { evaluations: evaluations.length, feasible: 0, infeasible: 0, failed: 0 };
  for (const { status } of evaluations) counts[status]++;
  return { counts, kept: evaluations };
}

export function addCounts(a: Counts, b: Counts): Counts {
  return {
    evaluations: a.evaluations + b.evaluations,
    feasible: a.feasible + b.feasible,
    infeasible: a.infeasible + b.infeasible,
    failed: a.failed + b.failed,
  };
}

export function joinBatches(batches: readonly Batch[]): Batch {
  return {
    counts: batches.map((batch) => batch.counts).reduce(addCounts, batchOf([]).counts),
    kept: batches.flatMap((batch) => batch.kept),
  };
}

export interface Findings {
  readonly counts: Counts;
  readonly front: readonly Candidate[];
  readonly nearest: readonly Candidate[];
  readonly firstFailure?: Evaluation;
  /** The best of the designs that only Huang's limit on the width removes. */
  readonly tooWide: readonly Candidate[];
}

export class Archive implements Findings {
  counts = batchOf([]).counts;
  nearest: Candidate[] = [];
  firstFailure: Evaluation | undefined;
  private readonly nonDominated = new Front<Candidate>();
  private readonly tooWideFront = new TooWideFront();
  private readonly candidateOf: (evaluation: Evaluation) => Candidate;

  constructor(study: StudyRecord) {
    this.candidateOf = candidateMaker(study);
  }

  get front(): readonly Candidate[] {
    return this.nonDominated.members;
  }

  get tooWide(): readonly Candidate[] {
    return this.tooWideFront.members;
  }

  /** No design may be added twice. */
  add({ counts, kept }: Batch): this {
    return this.addCandidates(counts, kept.map(this.candidateOf));
  }

  private addCandidates(counts: Counts, candidates: readonly Candidate[]): this {
    this.counts = addCounts(this.counts, counts);
    for (const candidate of candidates) this.nonDominated.add(candidate);
    this.tooWideFront.add(candidates);
    this.nearest = nearestToFeasible([...this.nearest, ...candidates]);
    this.firstFailure ??= candidates.find(({ status }) => status === 'failed');
    return this;
  }

  /** Gives the same archive when it is added to an empty one. */
  toBatch(): Batch {
    const failure = this.firstFailure ? [this.firstFailure] : [];
    const kept = new Set([...failure, ...this.nearest, ...this.front, ...this.tooWide]);
    return { counts: this.counts, kept: [...kept].map(stored) };
  }

  /** Adds evaluations, and thins them to those that another archive, which took the same earlier ones, could keep. */
  sift(evaluations: readonly Evaluation[]): Batch {
    const { counts } = batchOf(evaluations);
    const candidates = evaluations.map(this.candidateOf);
    this.addCandidates(counts, candidates);
    const others = new Set([this.firstFailure, ...this.nearest, ...this.tooWide]);
    const isKept = (design: Candidate): boolean => this.nonDominated.has(design) || others.has(design);
    return { counts, kept: candidates.filter(isKept).map(stored) };
  }
}
