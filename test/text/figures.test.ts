import { expect, it } from 'vitest';
import { degrees, figure, quantity } from '../../src/text/table.js';

it.each([
  [23.456789, '23.46'],
  [0.00012344, '0.0001234'],
  [1.8e-6, '1.8×10⁻⁶'],
  [-2.28649e-15, '-2.286×10⁻¹⁵'],
  [9999.7, '10,000'],
  [16_000, '16,000'],
  [-123_456.7, '-123,457'],
  [5.80001e7, '58,000,000'],
  [3e12, '3×10¹²'],
  [-0, '0'],
  [NaN, 'NaN'],
])('writes %d as %s', (value, text) => expect(figure(value)).toBe(text));

it.each([
  [1.9e6, '1.9 MN·m'],
  [999_990, '1 MN·m'],
  [-254_300, '-254.3 kN·m'],
  [21.268, '21.27 N·m'],
  [2.286e-5, '22.86 µN·m'],
  [-3e-15, '0 N·m'],
  [NaN, 'NaN N·m'],
])('writes a torque of %d as %s', (value, text) => expect(quantity(value, 'N·m')).toBe(text));

it('writes an angle to a tenth of a degree, and never as minus zero', () => {
  expect([-2.286e-5, 37.26, -180].map(degrees)).toEqual(['0°', '37.3°', '-180°']);
});
