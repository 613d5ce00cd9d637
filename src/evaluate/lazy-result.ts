import { evaluateResolved, summariseApart, type Summary } from './evaluate.js';
import { DesignSurvival, SURVIVAL_MODELS } from './survival.js';
import type { Design, PointResult, Result } from './types.js';

const POINT_DETAILS = ['harmonics', 'rotorHarmonics', 'radialSourceLossW', 'tangentialSourceLossW'] as const;

class LazyResult {
  /** All results share these, which keeps them one kind of object for the compiler. */
  static readonly #accessors: PropertyDescriptorMap = {
    operatingPoints: {
      enumerable: true,
      get(this: LazyResult) {
        return (this.#points ??= this.#figures.map((figures, index) => this.#withDetails(figures, index)));
      },
    },
    warnings: {
      enumerable: true,
      get(this: LazyResult) {
        return this.#complete().warnings;
      },
    },
  };

  static readonly #survivalAccessors = new Map(
    SURVIVAL_MODELS.map((model) => [
      model,
      model.overallFields.map((field) => ({
        field,
        enumerable: true,
        get(this: LazyResult) {
          return this.#survival.worstOf(model)[field];
        },
      })),
    ]),
  );

  readonly #design: Design;
  readonly #survival: DesignSurvival;
  readonly #figures: Summary['operatingPoints'];
  #points: PointResult[] | undefined;
  #whole: Result | undefined;

  constructor(design: Design) {
    this.#design = design;
    const { overall, operatingPoints, loadings } = summariseApart(design);
    this.#figures = operatingPoints;
    this.#survival = new DesignSurvival(design, loadings);
    Object.assign(this, overall);
    for (const model of this.#survival.models)
      for (const accessor of LazyResult.#survivalAccessors.get(model) ?? [])
        Object.defineProperty(this, accessor.field, accessor);
    Object.defineProperty(this, 'operatingPoints', LazyResult.#accessors.operatingPoints);
    Object.defineProperty(this, 'warnings', LazyResult.#accessors.warnings);
  }

  #complete(): Result {
    return (this.#whole ??= evaluateResolved(this.#design));
  }

  #withDetails(figures: object, index: number): PointResult {
    for (const field of POINT_DETAILS) {
      Object.defineProperty(figures, field, {
        enumerable: true,
        get: () => this.#complete().operatingPoints[index][field],
      });
    }
    for (const model of this.#survival.models) {
      for (const field of model.pointFields)
        Object.defineProperty(figures, field, { enumerable: true, get: () => this.#survival.at(model, index)[field] });
    }
    return figures as PointResult;
  }
}

/** A result for a search's goals. It has every field, but computes the costly ones only if a goal reads them. */
export function lazyResult(design: Design): Result {
  return new LazyResult(design) as unknown as Result;
}
