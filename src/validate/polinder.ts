/** The full model beside the equations of Polinder 1997, on a machine that meets the paper's assumptions. */
import { evaluate, phaseImpedance } from '../library/design.js';
import { METRES_PER_MM, RADIANS_PER_DEGREE } from '../math/constants.js';
import { type PolinderMachine, polinderLockedRotor, polinderRectifierLoss } from '../papers/polinder.js';
import type { DesignInput } from '../study/types.js';
import type { Finding } from './finding.js';

const SOURCE = 'Polinder 1997';

/**
 * One machine in both forms. It is not the paper's, whose dimensions are not given: it has a thin gap, narrow slot
 * openings, a nearly sinusoidal winding, slot harmonics too short to cross the gap, and no end effects.
 * The magnets' own field is left out, as in eq. 24.
 */
export function polinderCase(
  arcFraction = 1,
  pieces = 32,
): { design: Omit<DesignInput, 'operatingPoints'>; paper: PolinderMachine } {
  const [slots, coilPitch, turnsPerCoil] = [216, 90, 1];
  const [boreMm, airGapMm, thicknessMm, lengthMm, resistivity] = [100, 1.2, 1, 100, 1.5e-6];
  const meanRadius = (boreMm - airGapMm - thicknessMm / 2) * METRES_PER_MM;
  const distributionFactor = 0.5 / ((slots / 6) * Math.sin(Math.PI / slots));
  return {
    design: {
      machine: {
        slots,
        poles: 2,
        statorRadiusMm: boreMm,
        airGapMm,
        stackLengthMm: lengthMm,
        slot: { openingMm: 0.3, openingDepthMm: 0.5, depthMm: 10, toothWidthMm: 1.5 },
        winding: { layers: 2, coilPitch, turnsPerCoil },
        magnet: {
          thicknessMm,
          arcFraction,
          magnetisation: 'radial',
          remanenceT: 0,
          relativePermeability: 1,
          resistivityOhmM: resistivity,
          circumferentialSegments: pieces,
        },
      },
      model: { endEffects: false },
    },
    paper: {
      polePairs: 1,
      radius: meanRadius,
      length: lengthMm * METRES_PER_MM,
      gap: (airGapMm + thicknessMm) * METRES_PER_MM,
      magnetThickness: thicknessMm * METRES_PER_MM,
      pieceWidth: (Math.PI * arcFraction * meanRadius) / pieces,
      poleArc: Math.PI * arcFraction,
      resistivity,
      turns: (slots / 3) * turnsPerCoil,
      windingFactor: distributionFactor * Math.sin((Math.PI * coilPitch) / slots),
    },
  };
}

const row = (quantity: string, theirs: number, ours: number, expected: number): Finding => ({
  source: SOURCE,
  quantity,
  theirs,
  ours,
  expected,
});

function lockedRotor(frequency: number): Finding {
  const { design, paper } = polinderCase();
  const theirs = polinderLockedRotor(paper, { frequency }).resistance;
  const ours = 2 * phaseImpedance(design, frequency).resistanceOhm;
  return row(`eq. 26 against the full model, ${frequency} Hz, mΩ`, 1e3 * theirs, 1e3 * ours, 0.02);
}

const [DC_CURRENT_A, OVERLAP_DEG] = [100, 20];

function bridgeLoss(paper: PolinderMachine, speedRpm: number): number {
  const frequency = (paper.polePairs * speedRpm) / 60;
  return polinderRectifierLoss(paper, {
    frequency,
    dcCurrent: DC_CURRENT_A,
    overlap: OVERLAP_DEG * RADIANS_PER_DEGREE,
  });
}

function rectifier(arcFraction: number): Finding {
  const { design, paper } = polinderCase(arcFraction);
  const point = { speedRpm: 6000, rectifier: { dcCurrentA: DC_CURRENT_A, overlapDeg: OVERLAP_DEG } };
  const ours = evaluate({ ...design, operatingPoints: [point] }).magnetLossW;
  const quantity = `eq. 24 against the full model, rectifier, pole arc ${arcFraction}, W`;
  return row(quantity, bridgeLoss(paper, point.speedRpm), ours, 0.02);
}

export function polinderFindings(): Finding[] {
  const { paper } = polinderCase();
  const speedRatio = bridgeLoss(paper, 30_000) / bridgeLoss(paper, 6000);
  return [
    lockedRotor(100),
    lockedRotor(10_000),
    rectifier(1),
    rectifier(0.6),
    // The paper gives no dimensions, so its watts cannot be recomputed. The table's 11 W is rounded by up to 5%.
    row('Table 1, loss at 30,000 over 6,000 rpm, on a stand-in machine', 254 / 11, speedRatio, 0.05),
  ];
}
