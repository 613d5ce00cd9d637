/** The claims of Nair 2017 beside the full model, and the full model beside the paper's series. */
import type { PointResult } from '../evaluate/types.js';
import { evaluate, fieldWaves } from '../library/design.js';
import { METRES_PER_MM, TWO_PI } from '../math/constants.js';
import { sum } from '../math/numbers.js';
import { type NairBox, type NairWave, nairWaveLoss } from '../papers/nair.js';
import type { DesignInput } from '../study/types.js';
import type { Finding } from './finding.js';

const SOURCE = 'Nair 2017';
const GAP_MM = 1;
const MEAN_RADIUS_MM = 31;

interface Case {
  readonly currentPeakA?: number;
  readonly across?: number;
  readonly along?: number;
}

/** Table 1 at 4500 rpm, resistance-limited. The paper gives no gap, magnetisation or permeability: those are assumed. */
export function nairDesign(slots: 12 | 18, { currentPeakA = 55, across = 1, along = 1 }: Case = {}): DesignInput {
  return {
    machine: {
      slots,
      poles: 8,
      statorRadiusMm: 32.5 + GAP_MM,
      airGapMm: GAP_MM,
      stackLengthMm: 118,
      slot: { openingMm: 2.03, openingDepthMm: 2.375, depthMm: 29.15, toothWidthMm: slots === 18 ? 8.5 : 12.5 },
      winding: { layers: 2, coilPitch: slots === 18 ? 2 : 1, turnsPerCoil: slots === 18 ? 6 : 10 },
      magnet: {
        thicknessMm: 3,
        arcFraction: 175 / 180,
        magnetisation: 'parallel',
        remanenceT: 1.1,
        relativePermeability: 1.05,
        resistivityOhmM: 1.8e-6,
        circumferentialSegments: across,
        axialSegments: along,
      },
    },
    operatingPoints: [{ speedRpm: 4500, currentPeakA }],
    model: { reactionField: false },
  };
}

/**
 * The 18-slot machine repeated ten times round a rotor ten times as large, so that its pieces are nearly flat.
 * Its one current is out of step with the rotor, so each wave has its own frequency and no phase is needed.
 */
export function nairFlatCase(across: number, along: number): { design: DesignInput; box: NairBox; waves: NairWave[] } {
  const { machine, model } = nairDesign(18, { across, along });
  const meanRadiusMm = 10 * MEAN_RADIUS_MM;
  const thicknessMm = machine.magnet.thicknessMm as number;
  const faceMm = meanRadiusMm + thicknessMm / 2;
  const design: DesignInput = {
    machine: {
      ...machine,
      slots: 180,
      poles: 80,
      statorRadiusMm: faceMm + GAP_MM,
      slot: { ...machine.slot, toothWidthMm: 6 },
      magnet: { ...machine.magnet, remanenceT: 0 },
    },
    operatingPoints: [
      { speedRpm: 450, currentPeakA: 0, harmonics: [{ frequencyHz: 1225, sequence: 'positive', peakA: 10 }] },
    ],
    model,
  };
  const box = {
    width:
      (TWO_PI * meanRadiusMm * METRES_PER_MM * (machine.magnet.arcFraction as number)) /
      (design.machine.poles * across),
    thickness: thicknessMm * METRES_PER_MM,
    length: (machine.stackLengthMm * METRES_PER_MM) / along,
    resistivity: 1.8e-6,
  };
  const all = fieldWaves(design, { radiusMm: faceMm }).sort((a, b) => b.radialFluxDensityT - a.radialFluxDensityT);
  const waves = all
    .filter((wave) => wave.radialFluxDensityT > 2e-3 * all[0].radialFluxDensityT)
    .map(({ order, rotorFrequencyHz, radialFluxDensityT }) => ({
      // Unrolled at the mean radius, with the same flux through the face.
      fluxDensity: (radialFluxDensityT * faceMm) / meanRadiusMm,
      wavenumber: order / (meanRadiusMm * METRES_PER_MM),
      frequency: rotorFrequencyHz,
    }));
  return { design, box, waves };
}

const pointOf = (design: DesignInput): PointResult => evaluate(design).operatingPoints[0];

const row = (quantity: string, theirs: number, ours: number, expected: Finding['expected']): Finding => ({
  source: SOURCE,
  quantity,
  theirs,
  ours,
  expected,
});

function percentIn({ rotorHarmonics, magnetLossW }: PointResult, orders: readonly number[]): number {
  const chosen = rotorHarmonics.filter(({ order = 0 }) => orders.includes(order));
  return (100 * sum(chosen.map((harmonic) => harmonic.magnetLossW))) / magnetLossW;
}

function claims(): Finding[] {
  const [loaded18, loaded12] = [pointOf(nairDesign(18)), pointOf(nairDesign(12))];
  const [idle18, idle12] = ([18, 12] as const).map((slots) => pointOf(nairDesign(slots, { currentPeakA: 0 })));
  const tangentialRatio = (point: PointResult): number => point.tangentialSourceLossW / point.radialSourceLossW;
  return [
    row('18s8p, rotor harmonics 6 and 18, % of loss', 94, percentIn(loaded18, [6, 18]), 0.03),
    row('12s8p, order of the largest rotor harmonic', 12, loaded12.rotorHarmonics[0].order ?? NaN, 0),
    row('no-load loss, 12s8p over 18s8p', 1, idle12.magnetLossW / idle18.magnetLossW, 'below'),
    row('peak-load loss, 12s8p over 18s8p', 1, loaded12.magnetLossW / loaded18.magnetLossW, 'above'),
    row('18s8p, tangential over radial source loss', 0.1, tangentialRatio(loaded18), 'below'),
    row('12s8p, tangential over radial source loss', 0.1, tangentialRatio(loaded12), 'below'),
    row('18s8p, width of a whole pole, mm', 23.67, evaluate(nairDesign(18)).pieceWidthMm, 0.001),
  ];
}

function limits(): Finding[] {
  const cases = [
    [1, 1],
    [3, 12],
  ].map(([across, along]) => {
    const { design, box, waves } = nairFlatCase(across, along);
    const pieces = design.machine.poles * across * along;
    return {
      name: `${across}×${along}`,
      pieces,
      series: nairWaveLoss(box, waves, { terms: 24 }),
      full: pointOf(design).magnetLossW,
    };
  });
  const { total, radial, tangential } = cases[1].series;
  return [
    ...cases.map(({ name, pieces, series, full }) =>
      row(`eq. 21 against the full model, flat ${name} pieces, W`, pieces * series.total, full, 0.01),
    ),
    {
      ...row('loss over the sum of each source alone', 1, total / (radial + tangential), 'below'),
      gapSize: 0.0058,
      gap: 'Section 6.1 says below 1, but with ∇·B = 0 the cross term of its own eq. 33 is never negative.',
    },
  ];
}

/** The paper gives its losses only as plots, so the rows are the claims of its text. */
export function nairFindings(): Finding[] {
  return [...claims(), ...limits()];
}
