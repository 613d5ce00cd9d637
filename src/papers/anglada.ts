/**
 * Loss in a stack of cylindrical layers, by transfer matrices (Anglada 2018, section 3). SI units.
 *
 * The problem is 2-D and linear, the layers are uncut, and the stator is smooth, ideal iron.
 */
import { InputError, throwIfAny } from '../errors.js';
import { abs, add, type Complex, div, mul } from '../math/complex.js';
import { MU0, TWO_PI } from '../math/constants.js';
import { sum } from '../math/numbers.js';
import { coreAdmittance, layerTransfer } from './anglada-transfer.js';
import { breach, listOf, oneOf, POSITIVE, spanning, wholeUpTo } from './field-rules.js';

export interface AngladaLayer {
  /** Radius of the side that faces the stator, m. */
  readonly radius: number;
  /** S/m. May be 0. */
  readonly conductivity: number;
  readonly relativePermeability: number;
}

interface Wave {
  /** Mechanical: the paper's space order times the pole pairs. */
  readonly order: number;
  /** As the rotor sees it, Hz. */
  readonly frequency: number;
}

/** A wave given by its current sheet on the stator's surface (eq. 2). */
export interface AngladaSheetWave extends Wave {
  /** Amplitude, A/m. */
  readonly currentSheet: number;
}

/** A wave given by the field that it has when nothing conducts (eq. 36). */
export interface AngladaFieldWave extends Wave {
  /** Amplitude of the radial flux density, T. */
  readonly fluxDensity: number;
  /** Where it has that amplitude, m: from the core's surface to the stator's. */
  readonly radius: number;
}

export type AngladaWave = AngladaSheetWave | AngladaFieldWave;

export interface AngladaStack {
  /** Default `'inner'`. */
  readonly rotor?: 'inner' | 'outer';
  /** Axial length, m. */
  readonly length: number;
  /**
   * From the core to the air gap, whose radius is the stator's. The core reaches the axis of an inner rotor, and has no
   * outer bound in an outer one: for a hollow shaft or a yoke of finite depth, begin with air.
   */
  readonly layers: readonly AngladaLayer[];
  /** Their losses add, so first sum as phasors any that share order, frequency and direction. */
  readonly waves: readonly AngladaWave[];
}

export interface AngladaLosses {
  /** W. */
  readonly total: number;
  /** Watts in each layer. They are differences of power flows, so rounding can leave a vanishing loss just below 0. */
  readonly byLayer: readonly number[];
  /** Watts from each wave. */
  readonly byWave: readonly number[];
}

// Far beyond any machine. They bound the work of the Bessel recurrences, and catch a wrong unit.
const MOST = { order: 1e5, frequency: 1e9, radius: 100, conductivity: 1e10, relativePermeability: 1e9 };

function checkLayers({ rotor = 'inner', length, layers }: AngladaStack): void {
  throwIfAny([
    ...oneOf('rotor', rotor, ['inner', 'outer']),
    ...breach('length', length, POSITIVE),
    ...listOf('layers', layers, (layer, field) => [
      ...breach(`${field}.radius`, layer.radius, spanning(1e-6, MOST.radius)),
      ...breach(`${field}.conductivity`, layer.conductivity, spanning(0, MOST.conductivity)),
      ...breach(`${field}.relativePermeability`, layer.relativePermeability, spanning(0.1, MOST.relativePermeability)),
    ]),
  ]);
  if (layers.length === 0) throw new InputError('layers is empty, and must hold at least the core.');
  const [side, wanted] = rotor === 'inner' ? [1, 'above'] : [-1, 'below'];
  const wrong = layers.findIndex(({ radius }, i) => i > 0 && side * (radius - layers[i - 1].radius) <= 0);
  if (wrong > 0) {
    throw new InputError(
      `layers[${wrong}].radius is ${layers[wrong].radius}, and must be ${wanted} ${layers[wrong - 1].radius}: ` +
        `the layers of an ${rotor} rotor run from its core to the stator.`,
    );
  }
}

function amplitudeProblems(wave: AngladaWave, field: string, layers: readonly AngladaLayer[]): string[] {
  if ('currentSheet' in wave === 'fluxDensity' in wave)
    return [`${field} must have either currentSheet, or fluxDensity and radius.`];
  if ('currentSheet' in wave) return breach(`${field}.currentSheet`, wave.currentSheet, spanning(0, 1e9));
  return [
    ...breach(`${field}.fluxDensity`, wave.fluxDensity, spanning(0, 100)),
    ...breach(`${field}.radius`, wave.radius, spanning(layers[0].radius, layers[layers.length - 1].radius)),
  ];
}

/** A wave on the stator's side of one layer. */
interface Boundary {
  /** (∂A/∂u)/(μr·A), with u = |ln r| growing towards the stator. */
  readonly admittance: Complex;
  /** |A| for a current sheet of 1 A/m. */
  readonly potential: number;
}

/** Eqs. 14 to 20. Carrying the ratio of the two fields out, and then the amplitude back, lets nothing overflow. */
function boundaries(layers: readonly AngladaLayer[], side: number, order: number, frequency: number): Boundary[] {
  const admittances = [coreAdmittance(order, TWO_PI * frequency, layers[0], side)];
  const falls = [0];
  for (let i = 1; i < layers.length; i++) {
    const layer = { ...layers[i], from: layers[i - 1].radius, to: layers[i].radius };
    const { matrix, decay } = layerTransfer(order, TWO_PI * frequency, layer);
    const growth = add(matrix[0], mul(matrix[1], admittances[i - 1]));
    admittances.push(div(add(matrix[2], mul(matrix[3], admittances[i - 1])), growth));
    falls.push(abs(div(decay, growth)));
  }
  const last = layers.length - 1;
  const potentials = [(MU0 * layers[last].radius) / abs(admittances[last])];
  for (let i = last; i > 0; i--) potentials.unshift(potentials[0] * falls[i]);
  return admittances.map((admittance, i) => ({ admittance, potential: potentials[i] }));
}

/** The current sheet that gives the wave its flux density when nothing conducts (eq. 36). */
function sheetFor(layers: readonly AngladaLayer[], side: number, wave: AngladaFieldWave): number {
  const { order, radius, fluxDensity } = wave;
  const found = layers.findIndex((layer) => side * (layer.radius - radius) >= 0);
  const index = found < 0 ? layers.length - 1 : found;
  const split = layers.toSpliced(index, 0, { ...layers[index], radius });
  return (fluxDensity * radius) / (order * boundaries(split, side, order, 0)[index].potential);
}

/** The Poynting flow into each layer, less the flow out of it (section 3.3). */
function waveLosses({ rotor, length, layers }: AngladaStack, wave: AngladaWave): number[] {
  const side = rotor === 'outer' ? -1 : 1;
  const sheet = 'currentSheet' in wave ? wave.currentSheet : sheetFor(layers, side, wave);
  const flows = boundaries(layers, side, wave.order, wave.frequency).map(
    ({ admittance, potential }) =>
      (Math.PI * length * TWO_PI * wave.frequency * admittance.im * (sheet * potential) ** 2) / MU0,
  );
  return layers.map(({ conductivity }, i) => (conductivity === 0 ? 0 : flows[i] - (i > 0 ? flows[i - 1] : 0)));
}

/** Eddy-current loss in each layer of an inner or outer rotor, with skin effect (Anglada 2018, eqs. 13 to 36). */
export function angladaLayerLosses(stack: AngladaStack): AngladaLosses {
  if (typeof stack !== 'object' || stack === null)
    throw new InputError('The stack must be an object with length, layers and waves.');
  checkLayers(stack);
  const { layers, waves } = stack;
  throwIfAny(
    listOf('waves', waves, (wave, field) => [
      ...breach(`${field}.order`, wave.order, wholeUpTo(MOST.order)),
      ...breach(`${field}.frequency`, wave.frequency, spanning(0, MOST.frequency)),
      ...amplitudeProblems(wave, field, layers),
    ]),
  );
  const losses = waves.map((wave) => waveLosses(stack, wave));
  const byWave = losses.map(sum);
  const unreachable = waves.findIndex((wave, i) => 'fluxDensity' in wave && !Number.isFinite(byWave[i]));
  if (unreachable >= 0) {
    throw new InputError(
      `waves[${unreachable}].radius is too far from the stator for order ${waves[unreachable].order} to reach it. ` +
        'Give the flux density nearer the stator.',
    );
  }
  return { total: sum(byWave), byLayer: layers.map((_, i) => sum(losses.map((loss) => loss[i]))), byWave };
}
