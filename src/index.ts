export { InputError } from './errors.js';
export * from './library/anglada-no-load.js';
export * from './library/design.js';
export { sleeveLayers } from './machine/geometry.js';
export { skinDepth } from './papers/skin-depth.js';
export type { CurrentDensity, PieceCurrents, PiecePlace } from './evaluate/piece-currents.js';
export type { FieldWave, PhaseImpedance } from './evaluate/field-readings.js';
export type { Losses, Model, PointResult, Result, RotorHarmonic } from './evaluate/types.js';
export {
  magnetMaterials,
  type MagnetMaterialName,
  type SleeveMaterialName,
  sleeveMaterials,
} from './machine/materials.js';
export { type SteelName, steels } from './machine/steels.js';
export type { Blank } from './machine/blanks.js';
export type {
  BhCurve,
  Buried,
  BuriedBlock,
  BuriedLayout,
  BuriedV,
  Cooling,
  Hub,
  Inset,
  IronInput,
  Machine,
  MachineInput,
  MagnetInput,
  MagnetShape,
  Retention,
  SleeveLayerInput,
  Slot,
  WindingInput,
} from './machine/types.js';
export * from './papers/anglada-permeance.js';
export * from './papers/anglada.js';
export * from './papers/huang.js';
export * from './papers/nair.js';
export * from './papers/polinder.js';
export * from './papers/wang.js';
export { paretoRanks } from './search/dominance.js';
export { hypervolume } from './search/hypervolume.js';
export { type Candidate, type Judgement, nsga2, type Nsga2Options, type Nsga2Result } from './search/nsga2.js';
export { choice, integer, real, type RealOptions, type Variable, type Variables } from './search/variables.js';
export {
  type Constraint,
  constraint,
  type GoalOptions,
  type Limits,
  type Objective,
  objective,
} from './study/goals.js';
export { checkOptions, type OptionRule } from './study/options.js';
export {
  type AlgorithmInput,
  defineStudy,
  type DesignInput,
  type DutyCycle,
  type Study,
  type StudyVariables,
} from './study/types.js';
export type {
  BlockCurrent,
  Harmonic,
  Inverter,
  OperatingPointInput,
  RecordedCurrents,
  Rectifier,
  SixStep,
} from './supply/types.js';
