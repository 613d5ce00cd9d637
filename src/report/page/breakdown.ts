/** Where one operating point's loss arises. */
import type { PointResult } from '../../evaluate/types.js';
import { sum } from '../../math/numbers.js';
import { figure } from '../../text/table.js';
import { type Child, html, note, table } from './dom.js';

const HARMONICS_SHOWN = 8;

function lossCells(lossW: number, wholeW: number): Child[] {
  const percent = (wholeW > 0 ? (100 * lossW) / wholeW : 0).toFixed(1);
  return [figure(lossW), html('span', { class: 'share' }, html('i', { style: `--share:${percent}%` }), `${percent}%`)];
}

export function lossByPart({ totalLossW, magnetLossW, sleeveLossW, hubLossW }: PointResult): HTMLElement {
  const parts = Object.entries({ Magnets: magnetLossW, Sleeve: sleeveLossW, Hub: hubLossW });
  return table(
    ['Part', 'Loss (W)', 'Share'],
    [
      ...parts.map(([name, lossW]) => [name, ...lossCells(lossW, totalLossW)]),
      ['Rotor', html('b', {}, figure(totalLossW)), ''],
    ],
  );
}

export function lossByHarmonic({ rotorHarmonics, magnetLossW }: PointResult): HTMLElement {
  if (magnetLossW === 0) return note('The magnets lose nothing at this point.');
  const shown = rotorHarmonics.slice(0, HARMONICS_SHOWN);
  const rows = shown.map((harmonic) => [
    figure(harmonic.frequencyHz),
    figure(harmonic.order ?? '–'),
    figure(harmonic.wavelengthMm),
    ...lossCells(harmonic.magnetLossW, magnetLossW),
  ]);
  const restW = magnetLossW - sum(shown.map((harmonic) => harmonic.magnetLossW));
  if (restW > 1e-6 * magnetLossW) rows.push(['All others', '', '', ...lossCells(restW, magnetLossW)]);
  return table(['Frequency on the rotor (Hz)', 'Order', 'Wave\u00adlength (mm)', 'Loss (W)', 'Share'], rows);
}
