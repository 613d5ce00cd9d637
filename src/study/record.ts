/** A study and its designs as plain data: what workers, stored results and the report all go by. */
import type { Design, Result } from '../evaluate/types.js';
import type { Trial } from '../search/search.js';
import type { Settings } from '../search/settings.js';
import { type Genome, Space } from '../search/space.js';
import type { Variables } from '../search/variables.js';
import { isRecord } from './check-study.js';
import type { Limits } from './goals.js';
import { fieldTests, overrider } from './overrides.js';
import { resolveDesign } from './resolve.js';
import type { LoadedDesign } from './types.js';

export const COST_COLUMN = 'segmentationCost';
export const LEADING_COLUMNS = ['totalLossW', 'peakSegmentLossW', COST_COLUMN, 'huangRatio', 'torqueNm'] as const;
export const DETAIL_COLUMNS = [
  'magnetLossW',
  'sleeveLossW',
  'hubLossW',
  'peakLossDensityWPerCm3',
  'peakOverMean',
  'huangAxialRatio',
  'huangFrequencyHz',
  'pieceWidthMm',
  'pieceLengthMm',
] as const satisfies (keyof Result)[];

export interface StudyRecord extends LoadedDesign {
  readonly name: string;
  readonly variables: Variables;
  /** The CSV's columns after the variables. Goals are known by their column. */
  readonly columns: readonly string[];
  readonly objectives: readonly string[];
  readonly constraints: readonly ({ readonly column: string } & Limits)[];
  /** As the study gives it, before any flag. */
  readonly algorithm: Settings;
  /** A digest of the study's file, first, and of each file that it imports or names. */
  readonly sources: readonly { readonly file: string; readonly digest: string }[];
  /** What was noticed while its files were read. */
  readonly notes: readonly string[];
}

export type Status = 'feasible' | 'infeasible' | 'failed';

export interface Evaluation {
  readonly genome: Genome;
  readonly status: Status;
  /** One for each column, or none if the design has no result. */
  readonly values: readonly number[];
  readonly reason?: string;
  /** Only if Huang's limit on the width is all that it breaks, and its pieces' smaller side would pass: that side's ratio. */
  readonly smallerSideRatio?: number;
}

export type Candidate = Evaluation & Trial;

function shortLabel(value: unknown): string {
  if (Array.isArray(value)) return value.map(shortLabel).join(' + ');
  if (isRecord(value)) return String(value.name ?? value.material ?? JSON.stringify(value));
  return value === null ? 'none' : String(value);
}

/** A study's designs: from a genome to its variables' values, their labels, and the design itself. */
export class DesignSpace extends Space {
  private readonly override: (values: readonly unknown[]) => LoadedDesign;
  private readonly fits: ReturnType<typeof fieldTests>;
  private readonly choiceLabels: (readonly (string | number)[] | undefined)[];

  constructor({ variables, machine, operatingPoints, model }: StudyRecord) {
    super(variables);
    this.override = overrider({ machine, operatingPoints, model }, Object.keys(variables));
    this.fits = fieldTests({ machine, operatingPoints, model }, Object.keys(variables));
    this.choiceLabels = Object.values(variables).map((variable) => {
      if (variable.kind !== 'choice') return undefined;
      const labels = variable.values.map(
        (value, i) => variable.labels?.[i] ?? (typeof value === 'number' ? value : shortLabel(value)),
      );
      return new Set(labels).size === labels.length ? labels : variable.values.map((value) => JSON.stringify(value));
    });
  }

  design(genome: Genome): LoadedDesign {
    return this.override(this.axes.map((axis, i) => axis.value(genome[i])));
  }

  /** The design, checked and filled in. Of the schema, only the variables' own fields need checking again. */
  resolve(genome: Genome): Design {
    const values = this.axes.map((axis, i) => axis.value(genome[i]));
    return resolveDesign(
      this.override(values),
      this.fits?.every((fits, i) => fits(values[i])),
    );
  }

  /** Numbers as they are, and anything else by its name. */
  labels(genome: Genome): (string | number)[] {
    return this.axes.map((axis, i) => this.choiceLabels[i]?.[genome[i]] ?? (axis.value(genome[i]) as number));
  }
}
