import { throwIfAny } from '../errors.js';
import { power, significant } from '../math/numbers.js';
import { type Variable, variableProblem, type Variables } from './variables.js';

/** One gene for each variable: the index of its value, or for a continuous one a place from 0 to 1. */
export type Genome = readonly number[];

export interface Axis {
  readonly name: string;
  /** Infinite for a continuous variable. */
  readonly levels: number;
  /** Whether neighbouring genes give similar values. */
  readonly ordered: boolean;
  value(gene: number): unknown;
}

/** Twelve digits turn 2.3000000000000003 into the 2.3 that a step of 0.1 meant. */
const tidy = (value: number): number => significant(value, 12);

function axisOf(name: string, variable: Variable): Axis {
  if (variable.kind === 'choice') {
    return { name, levels: variable.values.length, ordered: false, value: (gene) => variable.values[gene] };
  }
  const { min, max } = variable;
  const ordered = (levels: number, value: (gene: number) => number): Axis => ({ name, levels, ordered: true, value });
  if (variable.kind === 'integer' || min === max) return ordered(max - min + 1, (gene) => min + gene);
  const { step, levels, log } = variable;
  const between = (place: number): number =>
    place === 1 ? max : Math.min(max, log ? min * power(max / min, place) : min + place * (max - min));
  if (levels !== undefined) return ordered(levels, (gene) => tidy(between(gene / (levels - 1))));
  if (step === undefined) return ordered(Infinity, between);
  const stepped = (gene: number): number => (Math.abs(min + gene * step) < 1e-9 * step ? 0 : tidy(min + gene * step));
  return ordered(Math.floor((max - min) / step + 1e-9) + 1, stepped);
}

export function variableProblems(variables: Variables): string[] {
  const entries = Object.entries(variables);
  if (entries.length === 0) return ['variables is empty. Name at least one, such as integer(1, 8).'];
  return entries.flatMap(([name, variable]) => {
    const problem = variableProblem(variable);
    return problem ? [`variables['${name}'] ${problem}`] : [];
  });
}

/** The designs that a set of variables spans. */
export class Space {
  readonly axes: readonly Axis[];
  /** The number of designs: infinite if any variable is continuous. */
  readonly size: number;
  /** Copying an object of the right shape is several times faster than growing one. */
  private readonly blank: Record<string, unknown>;

  constructor(variables: Variables) {
    throwIfAny(variableProblems(variables));
    this.axes = Object.entries(variables).map(([name, variable]) => axisOf(name, variable));
    this.size = this.axes.reduce((size, axis) => size * axis.levels, 1);
    this.blank = Object.fromEntries(this.axes.map(({ name }) => [name, undefined]));
  }

  values(genome: Genome): Record<string, unknown> {
    const { axes } = this;
    const values = { ...this.blank };
    for (let i = 0; i < axes.length; i++) values[axes[i].name] = axes[i].value(genome[i]);
    return values;
  }

  /** The design at a place in a stepped space. `nesting` lists the axes from the slowest-changing to the fastest. */
  genomeAt(index: number, nesting: readonly number[] = [...this.axes.keys()]): Genome {
    const genome = this.axes.map(() => 0);
    for (let i = nesting.length - 1, rest = index; i >= 0; i--) {
      const { levels } = this.axes[nesting[i]];
      genome[nesting[i]] = rest % levels;
      rest = Math.floor(rest / levels);
    }
    return genome;
  }

  /** The designs that differ by one step of one variable, or by one choice. */
  neighbours(genome: Genome): Genome[] {
    const found: Genome[] = [];
    this.axes.forEach(({ levels, ordered }, i) => {
      if (levels === Infinity) return;
      const last = ordered ? Math.min(levels - 1, genome[i] + 1) : levels - 1;
      for (let gene = ordered ? Math.max(0, genome[i] - 1) : 0; gene <= last; gene++) {
        if (gene !== genome[i]) found.push(genome.with(i, gene));
      }
    });
    return found;
  }
}
