/** Temperature, demagnetisation, retention and copper loss of a solved design. Each is computed when it is first read. */
import type { RotorGeometry } from '../machine/geometry.js';
import type { Machine } from '../machine/types.js';
import { largest, smallest } from '../math/numbers.js';
import { copperLoss } from '../survival/copper-loss.js';
import { phaseResistance } from '../survival/copper.js';
import type { LineCurrents } from '../survival/current-locus.js';
import { demagnetisationMargin, leastFluxDensities } from '../survival/demagnetisation.js';
import { retentionAt } from '../survival/retention.js';
import { rotorTemperatures } from '../survival/temperature.js';
import type { PointSolution } from './solve-point.js';
import type { Design, PointResult, Result } from './types.js';

/** What these models need of a point's solution. */
export interface Loading {
  /** With `cooling.coupled`, its magnets are at the point's steady temperature. */
  readonly machine: Machine;
  readonly rotor: RotorGeometry;
  readonly supply: LineCurrents;
  readonly figures: PointSolution['figures'];
}

export function loadingOf({ field, feed, figures }: PointSolution): Loading {
  const { machine, rotor } = field.assembly;
  return { machine, rotor, supply: { lines: field.lines, currents: feed.currents }, figures };
}

type PointPart = Partial<PointResult>;
type OverallPart = Partial<Result>;

export interface SurvivalModel {
  readonly pointFields: readonly (keyof PointResult)[];
  readonly overallFields: readonly (keyof Result)[];
  appliesTo(machine: Machine): boolean;
  atPoint(survival: DesignSurvival, index: number): PointPart;
  worst(points: readonly Required<PointResult>[]): OverallPart;
}

const TEMPERATURE_FIELDS = ['peakTemperatureC', 'gapWPerM2K', 'windageLossW'] as const;
const temperature: SurvivalModel = {
  pointFields: ['segmentTemperatureC', ...TEMPERATURE_FIELDS],
  overallFields: TEMPERATURE_FIELDS,
  appliesTo: (machine) => machine.cooling !== undefined,
  atPoint({ loadings }, index) {
    const { machine, rotor, figures } = loadings[index];
    const { segmentTemperatureC, gapWPerM2K, windageLossW } = rotorTemperatures(machine, rotor, figures);
    return { segmentTemperatureC, peakTemperatureC: largest(segmentTemperatureC), gapWPerM2K, windageLossW };
  },
  worst: (points) => ({
    peakTemperatureC: largest(points.map((point) => point.peakTemperatureC)),
    gapWPerM2K: smallest(points.map((point) => point.gapWPerM2K)),
    windageLossW: largest(points.map((point) => point.windageLossW)),
  }),
};

const demagnetisation: SurvivalModel = {
  pointFields: ['segmentLeastFluxDensityT', 'demagnetisationMarginT'],
  overallFields: ['demagnetisationMarginT'],
  appliesTo: (machine) => machine.magnet.coercivityKAPerM !== undefined,
  atPoint(survival, index) {
    const { machine, supply } = survival.loadings[index];
    const { model, operatingPoints } = survival.design;
    const { faultCurrentPeakA } = operatingPoints[index];
    const least = leastFluxDensities(machine, model, { current: supply.currents[0], supply, faultCurrentPeakA });
    const temperaturesC = machine.cooling && survival.at(temperature, index).segmentTemperatureC;
    return {
      segmentLeastFluxDensityT: least,
      demagnetisationMarginT: demagnetisationMargin(machine.magnet, least, temperaturesC),
    };
  },
  worst: (points) => ({ demagnetisationMarginT: smallest(points.map((point) => point.demagnetisationMarginT)) }),
};

const largestInEachLayer = (lists: readonly (readonly number[])[]): number[] =>
  lists[0].map((_, layer) => largest(lists.map((list) => list[layer])));

const RETENTION_FIELDS = [
  'sleeveHoopStressMPa',
  'contactPressureMPa',
  'liftOffRpm',
  'coldSleeveHoopStressMPa',
  'coldContactPressureMPa',
  'coldLiftOffRpm',
] as const;
const retention: SurvivalModel = {
  pointFields: RETENTION_FIELDS,
  overallFields: RETENTION_FIELDS,
  appliesTo: (machine) => machine.retention !== undefined,
  atPoint: ({ design }, index) => retentionAt(design.machine, design.operatingPoints[index].speedRpm),
  worst: (points) => ({
    sleeveHoopStressMPa: largestInEachLayer(points.map((point) => point.sleeveHoopStressMPa)),
    contactPressureMPa: smallest(points.map((point) => point.contactPressureMPa)),
    liftOffRpm: points[0].liftOffRpm,
    coldSleeveHoopStressMPa: largestInEachLayer(points.map((point) => point.coldSleeveHoopStressMPa)),
    coldContactPressureMPa: smallest(points.map((point) => point.coldContactPressureMPa)),
    coldLiftOffRpm: points[0].coldLiftOffRpm,
  }),
};

const COPPER_FIELDS = ['copperLossW', 'phaseResistanceOhm', 'phaseResistanceEstimated'] as const;
const copper: SurvivalModel = {
  pointFields: COPPER_FIELDS,
  overallFields: COPPER_FIELDS,
  appliesTo: () => true,
  atPoint({ design: { machine, operatingPoints }, loadings }, index) {
    const { ohms, isEstimated } = phaseResistance(machine, operatingPoints[index]);
    return {
      copperLossW: copperLoss(machine.winding.phases, ohms, loadings[index].supply),
      phaseResistanceOhm: ohms,
      phaseResistanceEstimated: isEstimated,
    };
  },
  worst: (points) => {
    const worst = points.reduce((most, point) => (point.copperLossW > most.copperLossW ? point : most));
    const { copperLossW, phaseResistanceOhm, phaseResistanceEstimated } = worst;
    return { copperLossW, phaseResistanceOhm, phaseResistanceEstimated };
  },
};

export const SURVIVAL_MODELS: readonly SurvivalModel[] = [temperature, demagnetisation, retention, copper];

export class DesignSurvival {
  /** Those for which the machine has the fields. */
  readonly models: readonly SurvivalModel[];
  private readonly known = new Map<SurvivalModel, PointPart[]>();

  constructor(
    readonly design: Design,
    readonly loadings: readonly Loading[],
  ) {
    this.models = SURVIVAL_MODELS.filter((model) => model.appliesTo(design.machine));
  }

  at(model: SurvivalModel, index: number): PointPart {
    const points = this.known.get(model) ?? [];
    this.known.set(model, points);
    return (points[index] ??= model.atPoint(this, index));
  }

  worstOf(model: SurvivalModel): OverallPart {
    return model.worst(this.loadings.map((_, index) => this.at(model, index) as Required<PointResult>));
  }

  ofPoint(index: number): PointPart {
    return Object.assign({}, ...this.models.map((model) => this.at(model, index))) as PointPart;
  }

  overall(): OverallPart {
    return Object.assign({}, ...this.models.map((model) => this.worstOf(model))) as OverallPart;
  }
}
