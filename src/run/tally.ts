/** What is worth keeping of any number of evaluations, in memory that follows the front. */
import type { Counts } from '../report/run-record.js';
import { Front } from '../search/dominance.js';
import { candidateMaker, nearestToFeasible, stored } from '../study/ranking.js';
import type { Candidate, Evaluation, StudyRecord } from '../study/record.js';

/** The counts of some evaluations, and either all of them or those that a tally keeps. */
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
}

export class Tally implements Findings {
  counts = batchOf([]).counts;
  nearest: Candidate[] = [];
  firstFailure: Evaluation | undefined;
  private readonly archive = new Front<Candidate>();
  private readonly candidateOf: (evaluation: Evaluation) => Candidate;

  constructor(study: StudyRecord) {
    this.candidateOf = candidateMaker(study);
  }

  get front(): readonly Candidate[] {
    return this.archive.members;
  }

  /** No design may be added twice. */
  add({ counts, kept }: Batch): this {
    this.counts = addCounts(this.counts, counts);
    const candidates = kept.map(this.candidateOf);
    for (const candidate of candidates) this.archive.add(candidate);
    this.nearest = nearestToFeasible([...this.nearest, ...candidates]);
    this.firstFailure ??= candidates.find(({ status }) => status === 'failed');
    return this;
  }

  /** Gives the same tally when it is added to an empty one. */
  toBatch(): Batch {
    const failure = this.firstFailure ? [this.firstFailure] : [];
    return { counts: this.counts, kept: [...new Set([...failure, ...this.nearest, ...this.front])].map(stored) };
  }
}

/** Thins successive batches to what a tally that has taken the earlier ones could still keep. */
export class Sieve {
  private readonly tally: Tally;

  constructor(study: StudyRecord) {
    this.tally = new Tally(study);
  }

  pass(evaluations: readonly Evaluation[]): Batch {
    const batch = batchOf(evaluations);
    const genomes = new Set(evaluations.map(({ genome }) => genome));
    const { kept } = this.tally.add(batch).toBatch();
    return { counts: batch.counts, kept: kept.filter(({ genome }) => genomes.has(genome)) };
  }
}
