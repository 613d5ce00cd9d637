import { evaluate } from 'eddyfront';
import { describe, expect, it } from 'vitest';
import { designText } from '../../src/report/design-text.js';
import { hottestPieceSentence } from '../../src/report/hottest-piece.js';
import { changed, expectClose, nair, reference } from '../support.js';
import { executablePath, open, ran } from './browser.js';

/** In its 3-D solution the end rows lose most. */
const underCopper = reference('finite-stack').find(({ name }) => name === '118 mm, copper, 1800 Hz, 4x7');
const rowsFrom = (text) => text.split('/').map((row) => row.trim().split(' ').map(Number));

it.each([
  ['1 2 3 / 4 5 6', 4, 'The hottest piece lies at the leading edge, in the row at each end of the stack.'],
  ['9 2 3 / 4 5 6', 3, 'The hottest piece lies at the trailing edge, in the middle of the stack.'],
  [
    '1 1 1 / 1 1 1 / 1 9 1 / 1 1 1',
    8,
    'The hottest piece lies in place 2 of 3 from the trailing edge, in row 2 from each end of the stack.',
  ],
  ['1 2 / 1 2.0001', 4, 'The hottest piece lies at the leading edge. It loses alike in every row.'],
  ['1 / 2', 3, 'The hottest piece lies in the row at each end of the stack.'],
  ['2 1', 1, 'The hottest piece lies at the trailing edge.'],
  ['0 0 / 0 0', 4, 'All pieces of the pole lose alike.'],
  ['5', 1, ''],
])('places the hottest piece among %s, with %i rows', (losses, axialSegments, sentence) => {
  expect(hottestPieceSentence(rowsFrom(losses), axialSegments)).toBe(sentence);
});

describe('the terminal', () => {
  it('lists the rows under copper as the 3-D solution has them, and names the end row', () => {
    const text = designText(evaluate(underCopper.design));
    const [rows] = rowsFrom(text.match(/middle to its end:\n(.*)/)[1].replace(/ +/g, ' '));
    expect(rows).toHaveLength(4);
    rows.forEach((loss, row) => expectClose(loss, underCopper.rowLossW[row], 0.1));
    expect(text).toMatch(/The hottest piece lies .*in the row at each end of the stack/);
  });

  it('lists no rows where nothing screens the magnets', () => {
    const text = designText(evaluate(nair({ 'magnet.circumferentialSegments': 3, 'magnet.axialSegments': 6 })));
    expect(text).not.toContain('each row');
    expect(text).toContain('It loses alike in every row.');
  });
});

describe.skipIf(!executablePath)("the report's pole", () => {
  it.each([
    [7, 7],
    [250, 99],
  ])('draws %i rows under copper as %i strips, and outlines the hottest piece near both ends', async (rows, strips) => {
    const design = nair({
      sleeve: { thicknessMm: 0.3, material: 'copper' },
      'magnet.circumferentialSegments': 4,
      'magnet.axialSegments': rows,
      'operatingPoints[0].harmonics': [{ order: 67, sequence: 'positive', peakA: 8 }],
    });
    const variables = "{ 'magnet.thicknessMm': choice([3]) }";
    const page = await open(await ran({ design, variables, objectives: '[totalLoss()]' }), 'out');
    const boxes = (selector) =>
      page.$$eval(`#pole ${selector}`, (all) =>
        all.map((box) => ({
          place: ['x', 'y', 'width', 'height'].map((name) => box.getAttribute(name)).join(),
          fill: box.getAttribute('fill'),
          lossW: parseFloat(box.textContent.replace('×10⁻', 'e-').normalize('NFKC')),
        })),
      );
    const pieces = await boxes('.piece');
    expect(pieces).toHaveLength(4 * strips);
    const outlined = (await boxes('.hottest')).map(({ place }) => pieces.findIndex((piece) => piece.place === place));
    expect(outlined).toHaveLength(2);
    const [first, second] = outlined.map((piece) => piece % strips);
    expect(first / strips).toBeLessThan(0.05);
    expect(second).toBe(strips - 1 - first);
    const { peakSegmentLossW } = evaluate(changed(design, { 'magnet.thicknessMm': 3 }));
    for (const piece of outlined) expectClose(pieces[piece].lossW, peakSegmentLossW, 1e-3);
    const middle = pieces[outlined[0] - first + (strips >> 1)];
    expect(middle.lossW).toBeLessThan(0.9 * peakSegmentLossW);
    expect(middle.fill).not.toBe(pieces[outlined[0]].fill);
    expect(await page.textContent('#pole .note')).toContain('each end of the stack');
  });
});
