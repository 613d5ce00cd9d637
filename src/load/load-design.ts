import { dirname } from 'node:path';
import { collect, InputError, throwIfAny } from '../errors.js';
import type { Design } from '../evaluate/types.js';
import type { Machine, Magnet } from '../machine/types.js';
import type { Variables } from '../search/variables.js';
import { isRecord, studyProblems, unmetNeeds } from '../study/check-study.js';
import { withListedNames } from '../study/choices.js';
import { overrider, targetsOf } from '../study/overrides.js';
import { resolveDesign } from '../study/resolve.js';
import type { Path } from '../study/schema.js';
import type { DesignInput, LoadedDesign, Study, StudyVariables } from '../study/types.js';
import { type ReadDesign, readDesignFiles } from './design-files.js';
import { namesDutyFile } from './duty/duty-cycle.js';
import { CurveFiles } from './steel/curve-files.js';
import { importStudy } from './study-module.js';

export interface CheckedStudy extends ReadDesign {
  readonly study: Study;
  readonly resolved: Design;
}

export interface LoadOptions {
  /** Whether the study needs variables and objectives. */
  readonly forSearch: boolean;
  /** Fields to change, by path. */
  readonly changes?: [string, unknown][];
}

function withChanges(design: DesignInput, changes: [string, unknown][], problems: string[]): LoadedDesign {
  const known = changes.filter(([path]) =>
    collect(problems, () => targetsOf(path, design as LoadedDesign), `--set ${path} `),
  );
  return overrider(
    design as LoadedDesign,
    known.map(([path]) => path),
  )(known.map(([, value]) => value));
}

const hasPaths = (design: DesignInput): boolean => isRecord(design.machine) && Array.isArray(design.operatingPoints);

const namesRecording = ([path]: [string, unknown]): boolean => path.includes('currentWaveform');

const hasRecording = ({ operatingPoints }: LoadedDesign): boolean =>
  operatingPoints.some((point) => isRecord(point as unknown) && point.currentWaveform !== undefined);

/** Variables are set after a recording is read, and so pass none of its checks. */
function variedRecordings({ variables = {}, operatingPoints }: Study, design: LoadedDesign): string[] {
  const isOfRecording = ([part, index, field]: Path): boolean =>
    part === 'operatingPoints' &&
    Array.isArray(operatingPoints) &&
    operatingPoints[index as number]?.currentWaveform !== undefined &&
    !['weight', 'faultCurrentPeakA'].includes(field as string);
  return Object.keys(variables)
    .filter((name) => targetsOf(name, design).some(isOfRecording))
    .map(
      (name) =>
        `variables['${name}'] changes a point whose current is recorded. Its ripple stays as it was recorded, ` +
        'and `evaluate --set` will refuse that change.',
    );
}

const DUTY_OPTION = /^operatingPoints\.(file|maxPoints|sheet|ignoreColumns)$/;

function withDutyOptions(design: DesignInput, changes: [string, unknown][]): DesignInput {
  const points = design.operatingPoints;
  if (!namesDutyFile(points) || changes.length === 0) return design;
  const options = Object.fromEntries(changes.map(([path, value]) => [path.split('.')[1], value ?? undefined]));
  return { ...design, operatingPoints: { ...(typeof points === 'string' ? { file: points } : points), ...options } };
}

/**
 * A duty cycle is condensed for the design as its file gives it, so that `--set` reproduces a search's numbers. Only
 * if that design is refused are the changes made first, since they may be what mends it.
 */
function readFiles(design: DesignInput, folder: string, late: [string, unknown][]): ReadDesign {
  try {
    return readDesignFiles(design, folder);
  } catch (error) {
    const general = late.filter(([path]) => !/^operatingPoints[.[]\d/.test(path));
    if (!(error instanceof InputError) || general.length === 0 || !isRecord(design.machine)) throw error;
    return readDesignFiles(design, folder, (rows) => withChanges(rows, general, []));
  }
}

const SETS_THE_STEEL = /^(machine\.)?iron(\.(material|bhCurve))?$/;

/** The study and the changes, with every magnetisation curve read. A file that a change replaces need not be readable. */
function readCurves(
  study: Study,
  changes: [string, unknown][],
  folder: string,
): { study: Study; changes: [string, unknown][]; curves: CurveFiles } {
  const curves = new CurveFiles(folder);
  const read = changes.map(([path, value]): [string, unknown] => [path, curves.inField(path, value)]);
  const newSteel = read.filter(([path]) => SETS_THE_STEEL.test(path));
  const own = newSteel.length > 0 ? new CurveFiles(folder) : curves;
  let machine = own.inField('machine', study.machine);
  if (own !== curves && own.problems.length > 0) machine = withChanges(study, newSteel, []).machine;
  const variables = isRecord(study.variables) && (curves.inVariables(study.variables as Variables) as StudyVariables);
  return { study: { ...study, machine, ...(variables && { variables }) }, changes: read, curves };
}

/** Says which of the magnet's changes were dropped, since the shape that is set beside them has no such field. */
function unusedChanges(changes: [string, unknown][], { magnet }: Machine): string[] {
  return changes.flatMap(([path, value]) => {
    const field = /^(?:machine\.)?magnet\.(widthMm|arcFraction|magnetisation)$/.exec(path)?.[1] as keyof Magnet;
    const isUnused = field && value !== null && magnet.shape !== undefined && magnet[field] !== value;
    return isUnused ? [`--set ${path} has no effect, since the magnet's shape is "${magnet.shape}".`] : [];
  });
}

/** Reads and checks a study or design, and reports all its problems at once. */
export async function loadDesign(file: string, { forSearch, changes: given = [] }: LoadOptions): Promise<CheckedStudy> {
  const { study, changes, curves } = readCurves(withListedNames(await importStudy(file)), given, dirname(file));
  const problems = [...curves.problems];
  const ofPoints = changes.filter(([path]) => path === 'operatingPoints');
  const withPoints = withChanges(study, ofPoints, problems);
  // A recording is checked against the speed and the winding as it is read, so every change must come before that.
  const isRecorded = hasPaths(withPoints) && (hasRecording(withPoints) || changes.some(namesRecording));
  const early = isRecorded ? changes : ofPoints;
  const named = withChanges(
    withPoints,
    early.filter((change) => !ofPoints.includes(change)),
    problems,
  );
  const options = namesDutyFile(named.operatingPoints) ? changes.filter(([path]) => DUTY_OPTION.test(path)) : [];
  const late = changes.filter((change) => !early.includes(change) && !options.includes(change));
  // A duty cycle is solved as it is read, which needs the true steel.
  const lacksSteel = curves.problems.length > 0 && namesDutyFile(named.operatingPoints);
  const asRead = lacksSteel
    ? undefined
    : collect(problems, () => readFiles(withDutyOptions(named, options), dirname(file), late));
  const read = asRead ?? readDesignFiles({ ...study, operatingPoints: [{ speedRpm: 0, currentPeakA: 0 }] }, '.');
  const whole = asRead !== undefined && hasPaths(read.design);
  const design = withChanges(read.design, whole ? late : [], problems);
  const resolved = collect(problems, () => resolveDesign(design));
  if (resolved && forSearch) problems.push(...unmetNeeds(study, resolved.machine));
  const asInFile = whole && !(isRecorded && changes.length > 0);
  throwIfAny([...new Set(problems), ...studyProblems(study, asInFile ? read.design : undefined, forSearch)]);
  const notes = [...curves.notes, ...read.notes, ...unusedChanges(changes, (resolved as Design).machine)];
  if (forSearch) notes.push(...variedRecordings(study, design));
  return { design, files: [...curves.files, ...read.files], notes, study, resolved: resolved as Design };
}
