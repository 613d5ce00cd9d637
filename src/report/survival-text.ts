/** One design's temperature, demagnetisation, retention and copper loss, for the terminal. */
import type { PointResult, Result } from '../evaluate/types.js';
import { largest } from '../math/numbers.js';
import { ASSUMED_FILL_FACTOR } from '../survival/copper.js';
import { figure, quantity } from '../text/table.js';

const PIECES_IN_A_LINE = 8;

/** One figure for each piece, on lines of their own. */
export const pieceList = (values: readonly number[]): string =>
  values.map((value, i) => `${i % PIECES_IN_A_LINE === 0 ? '\n' : ''}  ${figure(value)}`).join('');

const stresses = (layers: readonly number[]): string => `${layers.map((stress) => figure(stress)).join(', ')} MPa`;

function copperRow({ machine, copperLossW, phaseResistanceOhm, phaseResistanceEstimated }: Result): string[][] {
  if (copperLossW === undefined || phaseResistanceOhm === undefined) return [];
  const { fillFactor } = machine.winding;
  const fill =
    fillFactor === undefined ? `an assumed fill factor of ${ASSUMED_FILL_FACTOR}` : `a fill factor of ${fillFactor}`;
  const source = phaseResistanceEstimated ? `estimated from ${fill}` : 'as given';
  return [['Copper loss', quantity(copperLossW, 'W'), `${quantity(phaseResistanceOhm, 'Ω')} a phase, ${source}`]];
}

function retentionRows(result: Result): string[][] {
  const { retention } = result.machine;
  if (!retention) return [];
  const all = result as Required<Result>;
  const overspeedRpm = retention.overspeed * largest(result.operatingPoints.map((point) => point.speedRpm));
  const hot = `${retention.temperatureC} °C`;
  const andCold = (cold: string): string => (retention.temperatureC > 20 ? `; ${cold} at 20 °C` : '');
  const spinning = (cold: string): string => `at ${figure(overspeedRpm)} rpm and ${hot}${andCold(cold)}`;
  return [
    ['Sleeve hoop stress', stresses(all.sleeveHoopStressMPa), spinning(stresses(all.coldSleeveHoopStressMPa))],
    [
      'Contact pressure',
      `${figure(all.contactPressureMPa)} MPa`,
      spinning(`${figure(all.coldContactPressureMPa)} MPa`),
    ],
    ['Lift-off speed', `${figure(all.liftOffRpm)} rpm`, `at ${hot}${andCold(`${figure(all.coldLiftOffRpm)} rpm`)}`],
  ];
}

/** Rows of the design's table: a name, the worst point's figure, and a remark. */
export function survivalRows(result: Result): string[][] {
  const { peakTemperatureC, demagnetisationMarginT: margin, machine } = result;
  const rows = [
    ['Current', `${quantity(result.currentPeakA, 'A')} peak`, 'at the worst operating point'],
    ...copperRow(result),
  ];
  if (peakTemperatureC !== undefined) {
    const remark = machine.cooling?.coupled
      ? 'remanence and resistivity follow the temperature'
      : `the loss is that of magnets at ${machine.magnet.temperatureC ?? 20} °C`;
    rows.push(['Peak temperature', `${figure(peakTemperatureC)} °C`, remark]);
  }
  if (margin !== undefined) {
    const remark = margin < 0 ? 'a piece passes its knee, and is damaged' : 'every piece stays above its knee';
    rows.push(['Demagnetisation margin', `${figure(margin)} T`, remark]);
  }
  return [...rows, ...retentionRows(result)];
}

export function survivalLines(point: PointResult): string[] {
  const all = point as Required<PointResult>;
  const lines = point.copperLossW === undefined ? [] : [`Copper loss ${quantity(point.copperLossW, 'W')}`];
  if (point.segmentTemperatureC) {
    lines.push(
      `Heat crosses the gap at ${figure(all.gapWPerM2K)} W/m²K, and windage adds ${quantity(all.windageLossW, 'W')}`,
      `Temperature of each piece in °C, trailing edge first:${pieceList(point.segmentTemperatureC)}`,
    );
  }
  if (point.magnetTemperatureC !== undefined)
    lines.push(`Remanence and resistivity are those of the magnets' mean, ${figure(point.magnetTemperatureC)} °C`);
  if (point.segmentLeastFluxDensityT) {
    lines.push(
      `Least flux density in each piece in T, with a margin of ${figure(all.demagnetisationMarginT)} T to the knee:` +
        pieceList(point.segmentLeastFluxDensityT),
    );
  }
  if (point.sleeveHoopStressMPa) {
    lines.push(
      `At the overspeed: hoop stress ${stresses(point.sleeveHoopStressMPa)}, contact pressure ${figure(all.contactPressureMPa)} MPa`,
    );
  }
  return lines;
}
