import { describe, expect, it } from 'vitest';
import { fieldLabel, figureLabel, inWords, titleOf } from '../../src/report/page/labels.js';
import { numberScale } from '../../src/report/page/scale.js';
import { FULL_FIGURES } from '../../src/run/run-record.js';
import { DETAIL_COLUMNS, LEADING_COLUMNS } from '../../src/study/record.js';
import { fieldsAt } from '../../src/study/schema.js';

const CODE_NAME = /[a-z][A-Z]|\w\.\w|[[\]*]/;
const pathsUnder = (path) =>
  [...fieldsAt(path).map((key) => [...path, key]), ...fieldsAt([...path, 0]).map((key) => [...path, 0, key])].flatMap(
    (inner) => [inner, ...pathsUnder(inner)],
  );

describe("the report's labels", () => {
  it.each([
    ['magnet.circumferentialSegments', 'Pieces across'],
    ['machine.magnet.axialSegments', 'Pieces along'],
    ['magnet.coercivityKAPerM', 'Magnet coercivity (kA/m)'],
    ['sleeve[1].thermalConductivityWPerMK', 'Sleeve layer 2 thermal conductivity (W/m·K)'],
    ['operatingPoints.*.inverter.switchingHz', 'Inverter switching frequency (Hz)'],
    ['operatingPoints[1].currentAngleDeg', 'Current angle at point 1 (°)'],
    ['cooling.coreKPerW', 'Cooling thermal resistance of the core (K/W)'],
    ['winding.turnsPerCoil', 'Winding turns per coil'],
  ])('call %s "%s"', (path, title) => expect(titleOf(fieldLabel(path))).toBe(title));

  it('give every field of the schema words of its own, with no part of a unit left in them', () => {
    const words = pathsUnder([]).map((path) => fieldLabel(path.join('.')).words);
    expect(words.length).toBeGreaterThan(100);
    expect(words.filter((text) => CODE_NAME.test(text) || / ([a-z]|mm|hz|deg|rpm|pa|ohm)( |$)/.test(text))).toEqual([]);
    expect(words.filter((text, i) => words.indexOf(text) !== i)).toEqual([]);
  });

  it("word every column that a run stores, and leave a user's own goal its name", () => {
    const names = [...LEADING_COLUMNS, ...DETAIL_COLUMNS, ...FULL_FIGURES];
    expect(names.filter((name) => CODE_NAME.test(figureLabel(name).words))).toEqual([]);
    for (const name of ['scrapKg', 'constructor']) expect(titleOf(figureLabel(name))).toBe(name);
  });

  it.each([
    [
      'torqueNm is 19.5, below 20; huangRatio is 3, above 2',
      "Torque is 19.5 N·m, below 20 N·m; Huang's ratio is 3, above 2",
    ],
    ['One is magnet.thicknessMm=3, with totalLossW 7.9.', 'One is magnet thickness 3 mm, with rotor loss 7.9 W.'],
    ['At operatingPoints[1], raise machine.airGapMm.', 'At operating point 1, raise machine.airGapMm.'],
  ])('reword "%s"', (text, worded) => {
    const variables = { 'magnet.thicknessMm': { kind: 'real', min: 1, max: 5 } } as const;
    expect(inWords(text, { variables }).replaceAll('\u00a0', ' ')).toBe(worded);
  });

  it('tell ticks apart however far an axis is zoomed', () => {
    const scale = numberScale([1.5, 400]);
    const ticks = scale.ticks([scale.place(12.3401), scale.place(12.3409)], 5);
    expect(ticks.map(({ text }) => text)).toEqual(['12.3402', '12.3404', '12.3406', '12.3408']);
  });
});
