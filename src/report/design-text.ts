/** One design's result, for the terminal. */
import { PART_NAMES } from '../evaluate/saturation-warnings.js';
import type { PointResult, Result } from '../evaluate/types.js';
import { degrees, figure, quantity, textTable } from '../text/table.js';
import { areAlike, hottestPieceSentence } from './hottest-piece.js';
import { ironSentence } from './iron-text.js';
import { pieceList, survivalLines, survivalRows } from './survival-text.js';

const HARMONICS_SHOWN = 8;

const percent = (part: number, whole: number): string => `${(whole === 0 ? 0 : (100 * part) / whole).toFixed(1)}%`;

function piecesLines(
  { segmentLossW, rowLossW, pieceLossW, magnetLossW }: PointResult,
  axialSegments: number,
): string[] {
  const lines = areAlike(rowLossW)
    ? [`Watts in one piece, trailing edge first:${pieceList(segmentLossW)}`]
    : [
        `Mean watts in one piece of each row, from the stack's middle to its end:${pieceList(rowLossW)}`,
        `Watts in one piece of the row that loses most, trailing edge first:${pieceList(segmentLossW)}`,
      ];
  const where = magnetLossW > 0 ? hottestPieceSentence(pieceLossW, axialSegments) : '';
  return where ? [...lines, where] : lines;
}

function fluxDensityLines({ peakFluxDensityT: peaks }: PointResult): string[] {
  if (!peaks) return [];
  const parts = Object.entries(PART_NAMES).map(
    ([part, name]) => `${name} ${peaks[part as keyof typeof peaks].toFixed(2)} T`,
  );
  return [`Peak flux density: ${parts.join(', ')}`];
}

function pointText(point: PointResult, index: number, axialSegments: number): string {
  const supply = [
    `${figure(point.speedRpm)} rpm (${figure(point.electricalFrequencyHz)} Hz)`,
    `${quantity(point.currentPeakA, 'A')} peak at ${degrees(point.currentAngleDeg)}`,
    `${quantity(point.voltagePeakV, 'V')} peak`,
    ...(point.dcLinkV === undefined ? [] : [`six steps from ${quantity(point.dcLinkV, 'V')}`]),
    ...(point.modulationIndex === undefined ? [] : [`modulation index ${figure(point.modulationIndex)}`]),
    ...(point.overlapDeg === undefined ? [] : [`overlap ${degrees(point.overlapDeg)}`]),
    quantity(point.torqueNm, 'N·m'),
  ];
  const lines = [
    `Loss ${quantity(point.totalLossW, 'W')}: magnets ${quantity(point.magnetLossW, 'W')}, sleeve ${quantity(point.sleeveLossW, 'W')}, hub ${quantity(point.hubLossW, 'W')}`,
    ...fluxDensityLines(point),
    ...piecesLines(point, axialSegments),
    ...survivalLines(point),
  ];
  if (point.magnetLossW > 0) {
    lines.push(
      `Magnet loss by source: radial field ${percent(point.radialSourceLossW, point.magnetLossW)}, ` +
        `tangential field ${percent(point.tangentialSourceLossW, point.magnetLossW)}`,
      textTable(
        [
          ['rotor order', 'Hz', 'wavelength mm', 'over width', 'loss W', 'share'],
          ...point.rotorHarmonics
            .slice(0, HARMONICS_SHOWN)
            .map(({ order = '–', frequencyHz, wavelengthMm, wavelengthOverWidth, magnetLossW }) => [
              order,
              frequencyHz,
              wavelengthMm,
              wavelengthOverWidth,
              magnetLossW,
              percent(magnetLossW, point.magnetLossW),
            ]),
        ],
        0,
      ),
    );
  }
  return `Operating point ${index}: ${supply.join(', ')}\n${lines.join('\n').replace(/^/gm, '  ')}`;
}

function piecesSentence({ machine: { magnet, buried }, blanks, pieceWidthMm, pieceLengthMm }: Result): string {
  const size = (widthMm: number, thicknessMm: number): string =>
    `${figure(widthMm)} × ${figure(pieceLengthMm)} × ${figure(thicknessMm)} mm`;
  const cuts = `${magnet.circumferentialSegments} × ${magnet.axialSegments} pieces`;
  if (!buried) return `${cuts} in a pole, each ${size(pieceWidthMm, magnet.thicknessMm)}`;
  const sizes = new Set(blanks.map((blank) => size(blank.pieceWidthMm, blank.thicknessMm)));
  return `${cuts} in each buried block (${blanks.length} in a pole), of ${[...sizes].join(' or ')}`;
}

export function designText(result: Result): string {
  const { slots, poles, rotor, winding, magnet } = result.machine;
  const overMean = figure(result.peakOverMean);
  const layout = winding.coilPitch === undefined ? 'slot table' : `coil pitch ${winding.coilPitch}`;
  return [
    `${slots} slots, ${poles} poles, ${rotor} rotor; ${layout}, winding factor ${figure(result.windingFactor)}\n` +
      `${piecesSentence(result)}; ` +
      `remanence ${figure(result.workingRemanenceT)} T\n${ironSentence(result.machine)}`,
    textTable(
      [
        ['Rotor loss', quantity(result.totalLossW, 'W'), 'mean over the operating points'],
        ['  magnets', quantity(result.magnetLossW, 'W')],
        ['  sleeve', quantity(result.sleeveLossW, 'W')],
        ['  hub', quantity(result.hubLossW, 'W')],
        [
          'Hottest piece',
          quantity(result.peakSegmentLossW, 'W'),
          `${figure(result.peakLossDensityWPerCm3)} W/cm³, ${overMean === '1' ? 'like every piece' : `${overMean} times the mean piece`}`,
        ],
        [
          'Huang w/2δ',
          result.huangRatio,
          `l/2δ ${figure(result.huangAxialRatio)}, at ${figure(result.huangFrequencyHz)} Hz`,
        ],
        ['Torque', quantity(result.torqueNm, 'N·m')],
        ...survivalRows(result),
      ],
      3,
    ),
    ...result.operatingPoints.map((point, index) => pointText(point, index, magnet.axialSegments)),
  ].join('\n\n');
}
