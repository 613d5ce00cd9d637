import type { Model } from '../evaluate/types.js';
import type {
  BuriedBlock,
  BuriedV,
  Cooling,
  Hub,
  Inset,
  IronInput,
  MachineInput,
  Retention,
  SleeveLayerInput,
} from '../machine/types.js';
import type { Settings } from '../search/settings.js';
import type { ChoiceVariable, NumberVariable } from '../search/variables.js';
import type { Inverter, OperatingPointInput, Rectifier } from '../supply/types.js';
import type { Constraint, Objective } from './goals.js';

/** A CSV with one operating point in each row, and the fields that all its rows share. */
export interface DutyCycle extends Partial<Omit<OperatingPointInput, 'currentWaveform' | 'inverter' | 'rectifier'>> {
  /** Path of the CSV or the .xlsx workbook, from the study's file. */
  readonly file: string;
  /** Name of the workbook's sheet. It is needed only if several sheets hold a duty cycle. */
  readonly sheet?: string;
  /** Headings of columns that are not to be read, whatever they seem to hold. */
  readonly ignoreColumns?: readonly string[];
  /** The inverter of every row. A column, such as `dcLinkV`, supplies or overrides its field. */
  readonly inverter?: Partial<Inverter>;
  /** The rectifier of every row. A column `rectifier.dcCurrentA` supplies or overrides its current. */
  readonly rectifier?: Partial<Rectifier>;
  /**
   * A file with more rows is condensed to at most this many weighted points, from 4 to 500. By default up to 20 rows
   * stay as they are, and more become 8 points, or up to 16 if the measured error calls for it.
   */
  readonly maxPoints?: number;
}

/** A machine and how it runs. */
export interface DesignInput {
  /** A complete machine. In a study it is the baseline that results are compared with. */
  readonly machine: MachineInput;
  /** A list, or the path of a CSV with one point in each row, or that path with fields that its rows share. */
  readonly operatingPoints: readonly OperatingPointInput[] | string | DutyCycle;
  /** Switches for comparing with simpler models. */
  readonly model?: Partial<Model>;
}

/** A design whose files have been read. */
export interface LoadedDesign extends DesignInput {
  readonly operatingPoints: readonly OperatingPointInput[];
}

type VariableOf<Value> = Value extends number ? NumberVariable | ChoiceVariable<number> : never;
type VariableFor<Value> = VariableOf<Value> | ChoiceVariable<Value | null>;
type Fields<Prefix extends string, T> = { readonly [K in keyof T & string as `${Prefix}${K}`]?: VariableFor<T[K]> };
type Part<K extends keyof MachineInput> = Fields<`${K}.`, MachineInput[K]>;
/** One operating point by its index, or all of them. */
type PointPrefix = `operatingPoints.${number}.` | 'operatingPoints.*.' | 'operatingPoints.';
type Point = Required<OperatingPointInput>;

/** Variables by the path of the field that they override. */
export type StudyVariables = Fields<'', MachineInput> &
  Part<'slot'> &
  Part<'winding'> &
  Part<'magnet'> &
  Fields<'hub.', Hub> &
  Fields<'iron.', IronInput> &
  Fields<'inset.', Inset> &
  Fields<'buried.', BuriedV> &
  Fields<`buried.blocks.${number}.`, BuriedBlock> &
  Fields<'cooling.', Cooling> &
  Fields<'retention.', Retention> &
  Fields<'sleeve.' | `sleeve.${number}.`, SleeveLayerInput> &
  Fields<PointPrefix, Omit<OperatingPointInput, 'currentWaveform'>> &
  Fields<`${PointPrefix}inverter.`, Point['inverter']> &
  Fields<`${PointPrefix}sixStep.`, Point['sixStep']> &
  Fields<`${PointPrefix}blockCurrent.`, Point['blockCurrent']> &
  Fields<`${PointPrefix}rectifier.`, Point['rectifier']> &
  Fields<`${PointPrefix}harmonics.${number}.`, Point['harmonics'][number]>;

export interface AlgorithmInput extends Partial<Settings> {
  /** Stops once this many generations together have added under 0.01% to the hypervolume. */
  readonly stallGenerations?: number;
  /** Stops after this many seconds. The run can be resumed. */
  readonly timeLimitS?: number;
}

export interface Study extends DesignInput {
  /** Names the results folder. Default: the file's name. */
  readonly name?: string;
  /** What the search may change, by the path of the field. */
  readonly variables?: StudyVariables;
  /** What to minimise. */
  readonly objectives?: readonly Objective[];
  /** What a design must meet. */
  readonly constraints?: readonly Constraint[];
  /** Settings of the search. */
  readonly algorithm?: AlgorithmInput;
}

/** Gives a study its type, so that an editor completes and checks it. */
export function defineStudy(study: Study): Study {
  return study;
}
