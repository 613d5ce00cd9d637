import { evaluate } from '../library/design.js';
import { METRES_PER_MM, TWO_PI } from '../math/constants.js';
import { sum } from '../math/numbers.js';
import { wangHarmonics, type WangMachine, wangSegmentLoss } from '../papers/wang.js';
import type { DesignInput } from '../study/types.js';
import type { Finding } from './finding.js';

/** The machine of Table II. The table's 900 µΩm is a misprint: Sm2Co17 has 0.9. */
export const WANG_MACHINE: WangMachine = {
  phases: 6,
  statorPolePairs: 1,
  rotorPolePairs: 5,
  slots: 12,
  seriesTurns: 17,
  slotOpeningAngle: 1.5 / 39,
  statorRadius: 39e-3,
  magnetRadius: 37.5e-3,
  coreRadius: 28.43e-3,
  resistivity: 0.9e-6,
  segments: 4,
  peakCurrent: 75.5,
  angularSpeed: (5000 * TWO_PI) / 60,
};

/** Slots this narrow leave the stator smooth. */
const NARROW_OPENING_MM = 0.1;

/**
 * That machine for the full model, one metre long, unmagnetised, 2-D and resistance-limited. Its six phases make the
 * same field as three in a single layer. The slots' depths and the teeth are assumed.
 */
export function wangDesign(openingMm = NARROW_OPENING_MM, relativePermeability = 1): DesignInput {
  return {
    machine: {
      slots: 12,
      poles: 10,
      statorRadiusMm: 39,
      airGapMm: 1.5,
      stackLengthMm: 1 / METRES_PER_MM,
      slot: { openingMm, openingDepthMm: 2, depthMm: 18, toothWidthMm: 11 },
      winding: { phases: 3, layers: 1, coilPitch: 1, turnsPerCoil: 17 },
      magnet: {
        thicknessMm: 9.07,
        arcFraction: 1,
        magnetisation: 'radial',
        remanenceT: 0,
        relativePermeability,
        resistivityOhmM: 0.9e-6,
        circumferentialSegments: 4,
      },
    },
    operatingPoints: [{ speedRpm: 5000, currentPeakA: 75.5 }],
    model: { reactionField: false, endEffects: false },
  };
}

/** The loss in one pole of `wangSteelDesign`, in W/m, by independent nonlinear finite elements. */
const STEEL_REFERENCE = 62.4;

/** The slotted machine in steel, whose grade and yokes are assumed. It stays unmagnetised, as with ideal iron. */
function wangSteelDesign(): DesignInput {
  const { machine, ...rest } = wangDesign(1.5, 1.05);
  return {
    ...rest,
    machine: { ...machine, iron: { material: 'M19', statorYokeMm: 8, rotorYokeMm: 12 } },
  };
}

const source = 'Wang 2010';
const piecesOf = (design: DesignInput): readonly number[] => evaluate(design).operatingPoints[0].segmentLossW;

function tableI(): Finding[] {
  const harmonics = wangHarmonics(WANG_MACHINE, 31);
  return [
    { order: 1, theirs: 6 },
    { order: 11, theirs: 6 },
    { order: 31, theirs: 36 },
  ].map(({ order, theirs }) => ({
    source,
    quantity: `Table I, harmonic ${order}, cycles per turn`,
    theirs,
    ours: harmonics.find((harmonic) => harmonic.order === order)?.rotorOrder ?? NaN,
    expected: 0,
  }));
}

function tableIII(): Finding[] {
  const { segmentLoss } = wangSegmentLoss(WANG_MACHINE);
  const slotted = piecesOf(wangDesign(1.5, 1.05));
  const inSteel = sum(piecesOf(wangSteelDesign()));
  return [
    { source, quantity: 'Table III, pieces N1 and N4, W/m', theirs: 11.64, ours: segmentLoss[0], expected: 0.025 },
    { source, quantity: 'Table III, pieces N2 and N3, W/m', theirs: 18.39, ours: segmentLoss[1], expected: 0.025 },
    { source, quantity: 'Table III, one pole, W/m', theirs: 60.06, ours: sum(segmentLoss), expected: 0.025 },
    {
      source,
      quantity: 'Table III by FE, one pole, ideal iron, W/m',
      theirs: 58.32,
      ours: sum(slotted),
      expected: 0.025,
      gapSize: 0.19,
      gap:
        "The paper's finite elements have saturable iron, and it gives neither the teeth nor the magnets' μr. " +
        'This row is for ideal iron and μr 1.05. The next assumes M19, and is allowed 10% for what is assumed. ' +
        'The magnets are unmagnetised in both.',
    },
    { source, quantity: 'Table III by FE, one pole, M19 steel, W/m', theirs: 58.32, ours: inSteel, expected: 0.1 },
    {
      source,
      quantity: 'That pole in M19 by independent FE, W/m',
      theirs: STEEL_REFERENCE,
      ours: inSteel,
      expected: 0.04,
    },
  ];
}

function smoothStator(): Finding[] {
  const { segmentLoss } = wangSegmentLoss({ ...WANG_MACHINE, slotOpeningAngle: NARROW_OPENING_MM / 39 / 2 });
  const full = piecesOf(wangDesign());
  return [0, 1].map((piece) => ({
    source,
    quantity: `Eq. 14, piece N${piece + 1}, full model with narrow slots, W/m`,
    theirs: segmentLoss[piece],
    ours: full[piece],
    expected: 0.01,
  }));
}

/** Tables I and III beside our values, and the full model beside eq. 14 where its assumptions hold. */
export function wangFindings(): Finding[] {
  return [...tableI(), ...tableIII(), ...smoothStator()];
}
