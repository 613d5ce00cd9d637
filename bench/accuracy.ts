/** The worst errors against the solutions in test/reference, for each kind of machine. docs/accuracy.md quotes them. */
import { readFileSync } from 'node:fs';
import { evaluate } from 'eddyfront';
import { rotorGeometry } from '../src/machine/geometry.js';
import { largest, smallest } from '../src/math/numbers.js';
import { resolveDesign } from '../src/study/resolve.js';
import type { LoadedDesign } from '../src/study/types.js';
import { retentionAt } from '../src/survival/retention.js';
import { rotorTemperatures } from '../src/survival/temperature.js';
import { textTable } from '../src/text/table.js';

interface Case<Expected> {
  readonly name: string;
  readonly design: LoadedDesign;
  readonly expect: Expected;
}

interface Losses {
  readonly magnetLossW: number;
  readonly segmentLossW?: readonly number[];
  readonly peakSegmentLossW?: number;
  readonly sleeveLossW?: number;
  readonly hubLossW?: number;
  readonly torqueNm?: number;
}

interface LossCase extends Case<Losses> {
  readonly withFringing?: Losses;
}

interface TemperatureCase extends Case<{ readonly segmentTemperatureC: readonly number[] }> {
  readonly sources: { readonly segmentLossW: number[]; readonly sleeveLossW?: number; readonly hubLossW?: number };
}

interface DemagnetisationCase extends Case<{
  readonly segmentLeastFluxDensityT: readonly number[];
  readonly demagnetisationMarginT?: number;
}> {
  readonly knee?: { readonly at20CT: number; readonly slopeTPerK: number };
}

interface RetentionCase extends Case<{
  readonly sleeveHoopStressMPa: readonly number[];
  readonly contactPressureMPa: number;
  readonly liftOffRpm: number;
}> {
  readonly restingPressureMPa: number;
}

function present<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new Error(`A reference case has no ${what}.`);
  return value;
}

/** One case's errors by quantity: ours less the reference's. A quantity that the case lacks has none. */
type Errors = Readonly<Record<string, readonly number[]>>;

const casesOf = <T = LossCase>(...files: string[]): T[] =>
  files.flatMap((file) => JSON.parse(readFileSync(`test/reference/${file}.json`, 'utf8')) as T[]);

const percentOff = (ours: number, theirs?: number): number[] => (theirs ? [100 * (ours / theirs - 1)] : []);

const differences = (ours: readonly number[], theirs: readonly number[]): number[] =>
  theirs.map((value, i) => ours[i] - value);

const percentsOf = (scale: number, values: readonly number[]): number[] => values.map((value) => (100 * value) / scale);

/** Each error is a share of the reference's own value, but for that of any piece, which is a share of the hottest. */
function lossErrors({ design, expect: theirs }: LossCase): Errors {
  const [ours] = evaluate(design).operatingPoints;
  const pieces = theirs.segmentLossW ?? [];
  const hottest = theirs.peakSegmentLossW ?? (pieces.length > 0 ? largest(pieces) : undefined);
  return {
    'magnets, %': percentOff(ours.magnetLossW, theirs.magnetLossW),
    'hottest piece, %': percentOff(ours.peakSegmentLossW, hottest),
    'any piece, %': percentsOf(hottest ?? 1, differences(ours.segmentLossW, pieces)),
    'sleeve, %': percentOff(ours.sleeveLossW, theirs.sleeveLossW),
    'hub, %': percentOff(ours.hubLossW, theirs.hubLossW),
    'torque, %': percentOff(ours.torqueNm, theirs.torqueNm),
  };
}

/** The losses are the reference's, so that the error is the thermal model's alone. */
function temperatureErrors({ design, sources, expect: theirs }: TemperatureCase): Errors {
  const { machine, operatingPoints } = resolveDesign(design);
  const losses = { speedRpm: operatingPoints[0].speedRpm, sleeveLossW: 0, hubLossW: 0, ...sources };
  const ours = rotorTemperatures(machine, rotorGeometry(machine), losses);
  const statorC = present(machine.cooling, 'cooling').statorTemperatureC;
  const rise = largest(theirs.segmentTemperatureC.map((celsius) => Math.abs(celsius - statorC)));
  const kelvins = differences(ours.segmentTemperatureC, theirs.segmentTemperatureC);
  return { 'any piece, % of the largest rise': percentsOf(rise, kelvins), 'any piece, K': kelvins };
}

function demagnetisationErrors({ design, knee, expect: theirs }: DemagnetisationCase): Errors {
  const [ours] = evaluate(design).operatingPoints;
  const kneeOf = (piece: number): number => {
    const { at20CT, slopeTPerK } = present(knee, 'knee');
    return at20CT + slopeTPerK * (present(ours.segmentTemperatureC, 'temperatures')[piece] - 20);
  };
  const least = theirs.segmentLeastFluxDensityT;
  const margin = theirs.demagnetisationMarginT ?? Math.min(...least.map((tesla, piece) => tesla - kneeOf(piece)));
  return {
    'least flux density, T': differences(present(ours.segmentLeastFluxDensityT, 'coercivity'), least),
    'margin, T': [present(ours.demagnetisationMarginT, 'coercivity') - margin],
  };
}

function retentionErrors({ design, restingPressureMPa, expect: theirs }: RetentionCase): Errors {
  const { machine, operatingPoints } = resolveDesign(design);
  const ours = retentionAt(machine, operatingPoints[0].speedRpm);
  const stresses = differences(ours.sleeveHoopStressMPa, theirs.sleeveHoopStressMPa);
  const pressure = ours.contactPressureMPa - theirs.contactPressureMPa;
  return {
    'hoop stress, % of the largest': percentsOf(largest(theirs.sleeveHoopStressMPa), stresses),
    'pressure, % of that at rest': percentsOf(restingPressureMPa, [pressure]),
    'lift-off speed, %': percentOff(ours.liftOffRpm, theirs.liftOffRpm),
  };
}

const shapeOf = ({ design }: LossCase): string =>
  design.machine.inset ? 'inset' : (design.machine.magnet.shape ?? 'arc');
const isUnloaded = ({ name }: LossCase): boolean => name.includes('no load');
const hasRipple = ({ design }: LossCase): boolean => design.operatingPoints.some(({ harmonics }) => harmonics);
const hasInverter = ({ design }: LossCase): boolean => design.operatingPoints.some(({ inverter }) => inverter);

/** Every loss case belongs to one of these kinds. */
function kindsOfMachine(): Record<string, LossCase[]> {
  const steel = casesOf('steel');
  const inSteel = (shape: string): LossCase[] => steel.filter((each) => shapeOf(each) === shape);
  const resistanceLimited = casesOf('resistance-limited');
  return {
    'Ideal iron, 2-D, no reaction': resistanceLimited.filter(({ design }) => !design.model?.endEffects),
    'Ideal iron, end effects, no reaction': resistanceLimited.filter(({ design }) => design.model?.endEffects),
    'Ideal iron, 2-D, reaction': casesOf('reaction-field-2d'),
    'Ideal iron, 3-D, reaction': casesOf('reaction-field-3d'),
    'Ideal iron, wide poles': casesOf('wide-poles'),
    'Ideal iron, high speeds and hubs': casesOf('getdp'),
    'Ideal iron, finite stack and sleeve': casesOf('finite-stack'),
    'Steel, arcs': inSteel('arc'),
    'Steel, inset arcs': inSteel('inset'),
    'Steel, blocks': inSteel('block'),
    'Steel, loaves': inSteel('loaf'),
    'Steel, ring': inSteel('ring'),
    'Steel, buried': casesOf('buried'),
  };
}

function kindsOfLoad(all: readonly LossCase[]): Record<string, LossCase[]> {
  const ideal = all.filter(({ design }) => !design.machine.iron);
  const steel = all.filter(({ design }) => design.machine.iron);
  return {
    'No load, ideal iron': ideal.filter(isUnloaded),
    'No load, steel': steel.filter(isUnloaded),
    'Given ripple, ideal iron': ideal.filter(hasRipple),
    'Given ripple, steel': steel.filter(hasRipple),
    'Inverter, ideal iron': ideal.filter(hasInverter),
  };
}

/** References that hold an effect which the model, as it is run here, leaves out. */
function omissions(): Record<string, LossCase[]> {
  const inAir = casesOf('finite-stack').map((each) => ({ ...each, expect: present(each.withFringing, 'fringing') }));
  const arcs = casesOf('steel').filter((each) => shapeOf(each) === 'arc');
  return {
    'Air beyond the stack, with copper': inAir.filter(({ name }) => name.includes('copper')),
    'Air beyond the stack, other sleeves': inAir.filter(({ name }) => !name.includes('copper')),
    'Ideal iron for saturating steel': arcs.map(({ design, ...rest }) => ({
      ...rest,
      design: { ...design, machine: { ...design.machine, iron: undefined } },
    })),
  };
}

const signed = (value: number): string => `${value > 0 ? '+' : ''}${Number(value.toPrecision(3))}`;

/** Prints, for each kind and quantity, the range of the errors and the case whose error is largest in size. */
function printWorst<T extends Case<unknown>>(kinds: Record<string, readonly T[]>, errorsOf: (each: T) => Errors): void {
  const rows = Object.entries(kinds).flatMap(([kind, cases]) =>
    Object.keys(errorsOf(cases[0])).flatMap((quantity) => {
      const errors = cases.flatMap((each) => errorsOf(each)[quantity].map((error) => ({ error, name: each.name })));
      if (errors.length === 0) return [];
      const worst = errors.reduce((a, b) => (Math.abs(b.error) > Math.abs(a.error) ? b : a));
      const values = errors.map(({ error }) => error);
      return [[`${kind} (${cases.length})`, quantity, worst.name, signed(smallest(values)), signed(largest(values))]];
    }),
  );
  console.log(`${textTable([['kind (cases)', 'quantity', 'worst case', 'lowest', 'highest'], ...rows], 3)}\n`);
}

function remembered<T>(errorsOf: (each: T) => Errors): (each: T) => Errors {
  const known = new Map<T, Errors>();
  return (each) => {
    const errors = known.get(each) ?? errorsOf(each);
    known.set(each, errors);
    return errors;
  };
}

export default async function (): Promise<void> {
  const machines = kindsOfMachine();
  const errorsOf = remembered(lossErrors);
  printWorst(machines, errorsOf);
  printWorst(kindsOfLoad(Object.values(machines).flat()), errorsOf);
  printWorst(omissions(), errorsOf);
  printWorst({ Temperature: casesOf<TemperatureCase>('temperature') }, remembered(temperatureErrors));
  printWorst({ Demagnetisation: casesOf<DemagnetisationCase>('demagnetisation') }, remembered(demagnetisationErrors));
  printWorst({ Retention: casesOf<RetentionCase>('retention') }, remembered(retentionErrors));
}
