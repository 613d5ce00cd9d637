/** The run as rows and columns. Nothing here changes once the page is open. */
import { significant } from '../../math/numbers.js';
import type { RunRecord } from '../../run/run-record.js';
import { type Entry, shortlistOf } from '../../run/shortlist/choose.js';
import { valueAt } from '../../study/field-problems.js';
import { targetsOf } from '../../study/overrides.js';
import { DesignSpace, type Evaluation, LEADING_COLUMNS } from '../../study/record.js';
import type { LoadedDesign } from '../../study/types.js';
import type { Cell } from '../../text/table.js';
import { NONE } from '../shortlist-text.js';
import { baselineLabels } from '../summary.js';
import { fieldLabel, figureLabel, inWords, type Label } from './labels.js';
import { nameScale, numberScale, type Scale } from './scale.js';

export interface Row {
  /** Its place in pareto.csv, from 1. The baseline has 0. */
  readonly number: number;
  readonly design: Evaluation;
  readonly cells: readonly Cell[];
}

export interface Column extends Label {
  readonly index: number;
  /** As in pareto.csv. */
  readonly name: string;
  readonly scale: Scale;
}

export const placeOf = (row: Row, { scale, index }: Column): number => scale.place(row.cells[index]);

export class Designs {
  readonly space: DesignSpace;
  /** The front. */
  readonly rows: readonly Row[];
  readonly baseline: Row;
  readonly shortlist: readonly Entry[];
  readonly columns: readonly Column[];
  readonly variables: readonly Column[];
  readonly objectives: readonly Column[];
  /** The objectives, then the constraints. */
  readonly goals: readonly Column[];
  /** The goals, then the other figures that every run reports. */
  readonly figures: readonly Column[];

  constructor(readonly run: RunRecord) {
    const { study } = run;
    this.space = new DesignSpace(study);
    const row = (design: Evaluation, number: number, labels: Cell[]): Row => ({
      number,
      design,
      cells: [...labels, ...study.columns.map((_, i) => design.values[i] ?? NONE)],
    });
    this.rows = run.front.map((design, i) => row(design, i + 1, this.space.labels(design.genome)));
    this.baseline = row(run.baseline, 0, this.baselineCells());
    this.shortlist = shortlistOf(study, run.front);

    const paths = Object.keys(study.variables);
    this.variables = paths.map((name, index) => {
      const isNamed = this.rows.some(({ cells }) => typeof cells[index] === 'string');
      const hasUnit = !isNamed && (this.rows.length > 0 || typeof this.baseline.cells[index] === 'number');
      const { words, unit } = fieldLabel(name);
      return { index, name, words, unit: hasUnit ? unit : undefined, scale: this.scaleOf(index, isNamed) };
    });
    const results = study.columns.map((name, i): Column => {
      const index = paths.length + i;
      return { index, name, ...figureLabel(name), scale: this.scaleOf(index, false) };
    });
    this.columns = [...this.variables, ...results];
    const named = (names: readonly string[]): Column[] =>
      [...new Set(names)].flatMap((name) => results.filter((column) => column.name === name));
    const goals = [...study.objectives, ...study.constraints.map(({ column }) => column)];
    this.objectives = named(study.objectives);
    this.goals = named(goals);
    this.figures = named([...goals, ...LEADING_COLUMNS]);
  }

  /** Where the baseline holds one of a choice's values, it goes by that value's name. */
  private baselineCells(): Cell[] {
    const { study } = this.run;
    const cells = baselineLabels(study);
    return Object.entries(study.variables).map(([path, variable], i) => {
      if (variable.kind !== 'choice') return cells[i];
      const given = JSON.stringify(valueAt(study, targetsOf(path, study)[0]) ?? null);
      const gene = variable.values.findIndex((value) => JSON.stringify(value) === given);
      return gene < 0 ? cells[i] : this.space.labels(cells.map((_, k) => (k === i ? gene : 0)))[i];
    });
  }

  private scaleOf(index: number, isNamed: boolean): Scale {
    const cells = [...this.rows, this.baseline].map((row) => row.cells[index]);
    return isNamed
      ? nameScale([...new Set(cells.map(String))].sort())
      : numberScale(cells.filter((cell) => typeof cell === 'number'));
  }

  column(name: string | null): Column | undefined {
    return this.columns.find((column) => column.name === name);
  }

  row(number: number): Row | undefined {
    return number === 0 ? this.baseline : this.rows[number - 1];
  }

  designOf(row: Row): LoadedDesign {
    const { machine, operatingPoints, model } = this.run.study;
    return row === this.baseline ? { machine, operatingPoints, model } : this.space.design(row.design.genome);
  }

  /** A row's stored figure, if it has a result. */
  stored(row: Row, column: string): number | undefined {
    return row.design.values[this.run.study.columns.indexOf(column)];
  }

  /** The first reason for which a design is shortlisted, if it is. */
  reasonFor({ number }: Row): string | undefined {
    const entry = this.shortlist.find((one) => one.number === number);
    return entry && inWords(entry.reasons[0], this.run.study);
  }

  shortNameOf(row: Row): string {
    return row === this.baseline ? 'Baseline' : `Design ${row.number}`;
  }

  nameOf(row: Row): string {
    const reason = this.reasonFor(row);
    return reason ? `${this.shortNameOf(row)} (${reason})` : this.shortNameOf(row);
  }

  /** Why a design is not feasible, in words and to four digits. */
  faultOf({ reason = '' }: Evaluation): string {
    const rounded = reason.replace(/(?<= is )-?[\d.]+(?=, (above|below) )/g, (text) => String(significant(+text, 4)));
    return inWords(rounded, this.run.study).replace(/\.?$/, '.');
  }
}
