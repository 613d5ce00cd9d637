/**
 * No-load harmonics by the complex permeance function (Anglada 2018, section 4.1). SI units.
 *
 * The slots are taken as infinitely deep and as not disturbing each other, and the magnets as air. The estimate
 * scales the slotless field point by point, which is exact only for poles much wider than the magnetic gap.
 */
import { InputError, throwIfAny } from '../errors.js';
import { TWO_PI } from '../math/constants.js';
import { logThickness } from '../math/log-radius.js';
import { power } from '../math/numbers.js';
import { gaussLegendre } from '../math/quadrature.js';
import { breach, POSITIVE, spanning, wholeUpTo } from './field-rules.js';

/** The integral over [0, 1]. */
function integral(panels: number, integrand: (x: number) => number): number {
  const { nodes, weights } = gaussLegendre(8);
  let sum = 0;
  for (let panel = 0; panel < panels; panel++) {
    for (let i = 0; i < nodes.length; i++) sum += weights[i] * integrand((panel + (1 + nodes[i]) / 2) / panels);
  }
  return sum / (2 * panels);
}

/**
 * The Fourier transform of one slot's disturbance λ − 1, referred to the stator's surface, in the plane z of θ and ln r.
 *
 * The Schwarz–Christoffel map to the slotless plane W has dz/dW = √(1 + β²/cosh²(πW/2g)), with β = opening/2g and
 * λ = dW/dz. As λ is analytic, ∫ λ·exp(jkz) dz may follow the slot's walls and the tooth's face, where the map is real
 * and need not be inverted. There h = π·Re W/2g, and the tooth's corner is at sinh h = β.
 */
function slotSpectrum(order: number, opening: number, gap: number): number {
  const beta = opening / (2 * gap);
  const corner = Math.asinh(beta);
  const unit = (2 * gap) / Math.PI;
  const root = (h: number): number => Math.sqrt(Math.abs(Math.sinh(h - corner) * Math.sinh(h + corner)));
  const wall = integral(32, (x) => {
    const h = corner * Math.sin((Math.PI * x) / 2) ** 2;
    const v = root(h) / Math.cosh(h);
    const depth = unit * (beta * Math.log((beta + v) / (Math.hypot(1, beta) * Math.tanh(h))) - Math.atan(v));
    return (Math.exp(-order * depth) * corner * Math.PI * Math.sin(Math.PI * x)) / 2;
  });
  const reach = 12; // The disturbance falls as exp(−2h).
  const face = integral(Math.ceil(32 + 8 * order * gap), (x) => {
    const h = corner + reach * power(x, 4);
    const along = Math.asinh(root(h) / Math.hypot(1, beta)) - beta * Math.atan(root(h) / (beta * Math.cosh(h)));
    return Math.cos(order * (opening / 2 + unit * along)) * (1 - root(h) / Math.sinh(h)) * 4 * reach * power(x, 3);
  });
  const mouth = order === 0 ? opening / 2 : Math.sin((order * opening) / 2) / order;
  return 2 * (unit * (Math.cos((order * opening) / 2) * wall + face) - mouth);
}

export interface AngladaGap {
  readonly slots: number;
  /** Width at the stator's surface, m. */
  readonly slotOpening: number;
  /** m. */
  readonly statorRadius: number;
  /** Radius of the iron behind the magnets, m. Above `statorRadius` for an outer rotor. */
  readonly coreRadius: number;
  /** Of the circle on which the permeance is wanted, m. */
  readonly radius: number;
  /** How many slot harmonics. Default 6. */
  readonly slotHarmonics?: number;
}

/** λ = mean + Σ radial·cos(order·θ) + j·Σ tangential·sin(order·θ), with θ from a slot's centre. */
export interface AngladaPermeance {
  /** λ_a0: the inverse of Carter's factor. */
  readonly mean: number;
  /** λ_am and λ_bm, at the mechanical orders m·slots. */
  readonly harmonics: readonly { readonly order: number; readonly radial: number; readonly tangential: number }[];
}

/** The complex relative permeance of a slotted gap (Anglada 2018, eq. 38). */
export function angladaPermeance(input: AngladaGap): AngladaPermeance {
  const { slots, slotOpening, statorRadius, coreRadius, radius, slotHarmonics = 6 } = { ...input };
  throwIfAny([
    ...breach('slots', slots, wholeUpTo(1000)),
    ...breach('slotHarmonics', slotHarmonics, wholeUpTo(50)),
    ...breach('slotOpening', slotOpening, POSITIVE),
    ...breach('statorRadius', statorRadius, POSITIVE),
    ...breach('coreRadius', coreRadius, POSITIVE),
  ]);
  if (coreRadius === statorRadius)
    throw new InputError(`coreRadius is ${coreRadius}, and must differ from statorRadius.`);
  const pitch = TWO_PI / slots;
  throwIfAny([
    ...breach('slotOpening', slotOpening, spanning(0, pitch * statorRadius)),
    ...breach('radius', radius, spanning(coreRadius, statorRadius)),
  ]);
  const opening = slotOpening / statorRadius;
  const gap = logThickness(coreRadius, statorRadius);
  const height = logThickness(coreRadius, radius);
  const side = Math.sign(statorRadius - coreRadius);
  return {
    mean: 1 + slotSpectrum(0, opening, gap) / pitch,
    harmonics: Array.from({ length: slotHarmonics }, (_, index) => {
      const order = (index + 1) * slots;
      const size = slotSpectrum(order, opening, gap) / pitch;
      const [direct, echo] = [Math.exp(-order * (gap - height)), Math.exp(-order * (gap + height))];
      return { order, radial: size * (direct + echo), tangential: -side * size * (direct - echo) };
    }),
  };
}
