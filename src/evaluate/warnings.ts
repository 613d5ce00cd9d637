/** Where a result may mislead: doubtful input, the model's limits, and Huang's anomaly. */
import { attempt, rounded } from '../errors.js';
import { rotorGeometry, sleeveLayers, slotGeometry } from '../machine/geometry.js';
import { steelSlot } from '../machine/stator-outline.js';
import type { Machine } from '../machine/types.js';
import { circulatingCurrentWarning } from './circulating-current.js';
import type { Summary } from './evaluate.js';
import { saturationWarnings } from './saturation-warnings.js';
import { survivalWarnings } from './survival-warnings.js';
import type { Design, Result } from './types.js';

const SMALLEST_PRACTICAL_PIECE_MM = 1;
const METAL_S_PER_M = 2e5;
const IDLE_SHARE = 0.05;
/** A rise in loss below this share is within the series' own error. */
const NOTICEABLE_RISE = 1e-3;

/** Units that data sheets use, and the values that a sintered magnet stays below in each. */
const RESISTIVITY_UNITS = [
  { unit: 'Ω·cm', ohmM: 1e-2, below: 0.05 },
  { unit: 'µΩm', ohmM: 1e-6, below: 20 },
  { unit: 'µΩ·cm', ohmM: 1e-8, below: 1e3 },
];

function* doubtfulInput(machine: Machine): Generator<string> {
  const { resistivityOhmM: resistivity, material } = machine.magnet;
  const likely = RESISTIVITY_UNITS.find(({ below }) => resistivity < below);
  if (material === undefined && resistivity > 2e-5 && likely) {
    const { unit, ohmM } = likely;
    yield (
      `machine.magnet.resistivityOhmM is ${resistivity}, which looks like ${unit}. ` +
      `Unless the magnet is bonded or ferrite, write ${(resistivity * ohmM).toExponential(2)}.`
    );
  }
  const { temperatureC = 20, remanencePercentPerK: change = 0 } = machine.magnet;
  if (temperatureC > (material?.startsWith('Sm') ? 350 : 250)) {
    yield `machine.magnet.temperatureC is ${temperatureC}, which looks like kelvin. Few magnets survive it. Give °C.`;
  }
  if (change > 0 || (change < 0 && change > -0.005)) {
    yield `machine.magnet.remanencePercentPerK is ${change}. Remanence falls with heat, in percent: NdFeB has about -0.12.`;
  }
  for (const { conductivitySPerM: conductivity, thicknessMm } of sleeveLayers(machine)) {
    if (thicknessMm > 0 && thicknessMm < 0.01) {
      yield `A sleeve's thicknessMm is ${thicknessMm}, which looks like metres. In millimetres it is ${rounded(1000 * thicknessMm)}.`;
    }
    if (conductivity >= 0.3 && conductivity <= 70) {
      yield `A sleeve's conductivitySPerM is ${conductivity}, which looks like MS/m. For a metal, write ${conductivity}e6.`;
    }
  }
  const { openingAngle, bodyAngle } = slotGeometry(machine);
  const ofTeeth = machine.iron && steelSlot(machine).openingAngle;
  if (ofTeeth && Math.abs(ofTeeth / openingAngle - 1) > 0.03) {
    yield (
      `machine.slot has no tips, so its parallel-sided teeth leave an opening of ${rounded(ofTeeth * machine.statorRadiusMm, 3)} mm, ` +
      `and openingMm ${machine.slot.openingMm} is not used. Change toothWidthMm, or give the tips an openingDepthMm.`
    );
  }
  if (!machine.iron && machine.slot.openingDepthMm === 0 && openingAngle < 0.7 * bodyAngle) {
    yield (
      'machine.slot.openingDepthMm is 0, so the slot is taken as open and as narrow as its opening. ' +
      'If the teeth have tips, give their depth.'
    );
  }
}

function* modelLimits(design: Design, summary: Summary): Generator<string> {
  if (design.machine.buried && sleeveLayers(design.machine).some((layer) => layer.conductivitySPerM > METAL_S_PER_M)) {
    yield 'A metal sleeve over buried magnets is taken to screen each frequency as it does its strongest wave, so their loss is only an estimate.';
  }
  if (Math.min(summary.pieceWidthMm, summary.pieceLengthMm) < SMALLEST_PRACTICAL_PIECE_MM) {
    yield `Pieces of ${rounded(summary.pieceWidthMm, 3)} × ${rounded(summary.pieceLengthMm, 3)} mm are not practical to make.`;
  }
  if (!design.model.reactionField && summary.huangRatio > 1) {
    yield `w/2δ is ${rounded(summary.huangRatio, 3)}, so without model.reactionField the magnet loss is overstated.`;
  }
  if (summary.operatingPoints.some((point) => point.speedRpm === 0 && point.magnetLossW > 0)) {
    yield 'At standstill the loss is the mean over rotor positions. A rotor held in one position has hotter pieces.';
  }
  if (design.operatingPoints.some((point) => (point.rectifier?.overlapDeg ?? Infinity) < 2)) {
    yield "A rectifier's overlapDeg below 2 has harmonics beyond those kept, so the loss is understated. Leave it out to have it found.";
  }
  if (design.operatingPoints.some((point) => (point.blockCurrent?.commutationDeg ?? Infinity) < 2)) {
    yield "A blockCurrent's commutationDeg below 2 has harmonics beyond those kept, so the loss is understated. Give the drive's own.";
  }
}

/** At low speed an inverter's pulses are narrow, so a point that loses next to nothing can have the highest frequency. */
function* idleHuangPoint({ operatingPoints: points, huangRatio }: Summary): Generator<string> {
  const index = points.findIndex((point) => point.huangRatio === huangRatio);
  const most = Math.max(...points.map((point) => point.magnetLossW));
  if (huangRatio < 1 || points[index].magnetLossW >= IDLE_SHARE * most) return;
  yield (
    `huangRatio ${rounded(huangRatio, 3)} comes from operatingPoints[${index}], whose magnets lose only ` +
    `${rounded(points[index].magnetLossW, 2)} W against ${rounded(most, 3)} W at the worst point. ` +
    `To keep it from forcing cuts, use huangAnomaly({ leastShare: ${IDLE_SHARE} }).`
  );
}

function* anomalies(design: Design, summary: Summary, summarise: (design: Design) => Summary): Generator<string> {
  const { magnet } = design.machine;
  for (const field of ['circumferentialSegments', 'axialSegments'] as const) {
    if (magnet.shape === 'cylinder' && field === 'circumferentialSegments') continue;
    const machine = { ...design.machine, magnet: { ...magnet, [field]: magnet[field] + 1 } };
    const { pieceWidth, pieceLength } = rotorGeometry(machine);
    if (pieceWidth <= 0 || pieceLength <= 0) continue;
    const cut = attempt(() => summarise({ ...design, machine }));
    if (!cut) continue; // The supply cannot drive that design, so it is no alternative.
    const loss = (['magnetLossW', 'totalLossW'] as const).find(
      (name) => cut[name] > summary[name] * (1 + NOTICEABLE_RISE),
    );
    if (!loss) continue;
    yield (
      `One more ${field.replace('Segments', '')} cut (${magnet[field] + 1} pieces) would raise the ` +
      `${loss.replace('LossW', '')} loss from ${rounded(summary[loss])} to ${rounded(cut[loss])} W: ` +
      "Huang's segmentation anomaly, in which eddy currents screen a large piece."
    );
  }
}

export function warningsFor(
  design: Design,
  summary: Omit<Result, 'warnings'>,
  summarise: (design: Design) => Summary,
): string[] {
  return [
    ...(design.assumptions ?? []),
    ...survivalWarnings(summary),
    ...doubtfulInput(design.machine),
    ...saturationWarnings(design.machine, summary.operatingPoints),
    ...modelLimits(design, summary),
    ...circulatingCurrentWarning(design),
    ...idleHuangPoint(summary),
    ...anomalies(design, summary, summarise),
  ];
}
