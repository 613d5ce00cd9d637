/** The run as rows and columns, and what the reader has picked. Every panel follows this one state. */
import type { RunRecord } from '../../run/run-record.js';
import { type Entry, leadOf, shortlistOf } from '../../run/shortlist/choose.js';
import { valueAt } from '../../study/field-problems.js';
import { targetsOf } from '../../study/overrides.js';
import { DesignSpace, type Evaluation, LEADING_COLUMNS } from '../../study/record.js';
import type { LoadedDesign } from '../../study/types.js';
import type { Cell } from '../../text/table.js';
import { baselineLabels } from '../summary.js';
import { CATEGORIES, rampColour } from './palette.js';
import { nameScale, numberScale, type Scale } from './scale.js';
import { withUnit } from './units.js';

export interface Row {
  /** Its place in pareto.csv, from 1. The baseline has 0. */
  readonly number: number;
  readonly design: Evaluation;
  readonly cells: readonly Cell[];
}

export interface Column {
  readonly index: number;
  readonly name: string;
  readonly title: string;
  readonly scale: Scale;
}

type Topic = 'selected' | 'kept' | 'colour';

export const placeOf = (row: Row, { scale, index }: Column): number => scale.place(row.cells[index]);

export class View {
  readonly space: DesignSpace;
  readonly rows: readonly Row[];
  readonly baseline: Row;
  readonly shortlist: readonly Entry[];
  /** The shortlisted design at which the page opens. */
  readonly lead?: { readonly row: Row; readonly reason: string };
  readonly columns: readonly Column[];
  readonly variables: readonly Column[];
  readonly objectives: readonly Column[];
  /** The objectives, then the constraints. */
  readonly goals: readonly Column[];
  /** The goals, then the other figures that every run reports. */
  readonly figures: readonly Column[];
  selected: Row;
  /** The rows within the brushed ranges. */
  kept: readonly Row[];
  colour: Column;
  private readonly listeners: { topics: readonly Topic[]; listener: () => void }[] = [];

  constructor(readonly run: RunRecord) {
    const { study } = run;
    this.space = new DesignSpace(study);
    const row = (design: Evaluation, number: number, labels: Cell[]): Row => ({
      number,
      design,
      cells: [...labels, ...study.columns.map((_, i) => design.values[i] ?? '–')],
    });
    this.rows = run.front.map((design, i) => row(design, i + 1, this.space.labels(design.genome)));
    this.baseline = row(run.baseline, 0, this.baselineCells());
    this.shortlist = shortlistOf(study, run.front);
    const lead = leadOf(this.shortlist);
    this.lead = lead && { row: this.rows[lead.number - 1], reason: lead.reasons[0] };

    const paths = Object.keys(study.variables);
    this.columns = [...paths, ...study.columns].map((name, index) => ({
      index,
      name,
      title: withUnit(name),
      scale: this.scaleOf(index),
    }));
    const named = (names: readonly string[]): Column[] =>
      [...new Set(names)].map((name) => this.columns[paths.length + study.columns.indexOf(name)]);
    const goals = [...study.objectives, ...study.constraints.map(({ column }) => column)];
    this.variables = this.columns.slice(0, paths.length);
    this.objectives = named(study.objectives);
    this.goals = named(goals);
    this.figures = named([...goals, ...LEADING_COLUMNS]);
    this.selected = this.lead?.row ?? this.baseline;
    this.kept = this.rows;
    this.colour = this.objectives.length > 2 ? this.objectives[1] : this.variables[0];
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

  private scaleOf(index: number): Scale {
    const cells = [...this.rows, this.baseline].map((row) => row.cells[index]);
    return typeof cells[0] === 'string'
      ? nameScale([...new Set(cells.map(String))].sort())
      : numberScale(cells.filter((cell) => typeof cell === 'number'));
  }

  designOf(row: Row): LoadedDesign {
    const { machine, operatingPoints, model } = this.run.study;
    return row === this.baseline ? { machine, operatingPoints, model } : this.space.design(row.design.genome);
  }

  /** A row's stored figure, if it has a result. */
  stored(row: Row, column: string): number | undefined {
    return row.design.values[this.run.study.columns.indexOf(column)];
  }

  nameOf(row: Row): string {
    return row === this.baseline ? 'Baseline' : `Design ${this.numberAndReason(row)}`;
  }

  /** A design's row in pareto.csv, with its first reason if it is shortlisted. */
  numberAndReason({ number }: Row): string {
    const entry = this.shortlist.find((one) => one.number === number);
    return entry ? `${number} (${entry.reasons[0]})` : String(number);
  }

  colourOf(row: Row): string {
    const { names, share } = this.colour.scale;
    const place = placeOf(row, this.colour);
    return names && names.length <= CATEGORIES.length ? CATEGORIES[place] : rampColour(share(place));
  }

  /** Calls the listener now, and after each change of these topics. */
  follow(topics: readonly Topic[], listener: () => void): void {
    this.listeners.push({ topics, listener });
    listener();
  }

  set<T extends Topic>(topic: T, value: this[T]): void {
    this[topic] = value;
    for (const { topics, listener } of this.listeners) if (topics.includes(topic)) listener();
  }
}
