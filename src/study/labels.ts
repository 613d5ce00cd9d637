import type { Genome } from '../search/space.js';
import { DesignSpace, type StudyRecord } from './record.js';

/** A design by its variables, as in `magnet.axialSegments=4, …`. */
export function designLabel(study: StudyRecord, genome: Genome): string {
  if (genome.length === 0) return 'the baseline';
  const space = new DesignSpace(study);
  return space
    .labels(genome)
    .map((label, i) => `${space.axes[i].name}=${label}`)
    .join(', ');
}

export interface VariableColumns {
  /** One for each variable. A number stays a number, so that scripts and `--set` can read it. */
  cells(genome: Genome): (string | number)[];
  /** The further columns that hold the labels of numbers. */
  readonly nameHeadings: readonly string[];
  names(genome: Genome): (string | number)[];
}

/** How the CSV files show a study's variables. */
export function variableColumns(study: StudyRecord): VariableColumns {
  const space = new DesignSpace(study);
  const labelled = Object.values(study.variables).flatMap((variable, i) =>
    variable.kind === 'choice' && variable.labels && variable.values.every((value) => typeof value === 'number')
      ? [i]
      : [],
  );
  return {
    cells(genome) {
      const cells = space.labels(genome);
      for (const i of labelled) cells[i] = space.axes[i].value(genome[i]) as number;
      return cells;
    },
    nameHeadings: labelled.map((i) => `${space.axes[i].name} (name)`),
    names: (genome) => labelled.map((i) => space.labels(genome)[i]),
  };
}
