import { expect, it } from 'vitest';
import { evaluate } from '../../src/library/design.js';
import { magnetMaterials } from '../../src/machine/materials.js';
import { MU0 } from '../../src/math/constants.js';
import { resolveDesign } from '../../src/study/resolve.js';
import { changed, nair, reference } from '../support.js';

const cooled = reference('temperature')[4].design;
const retained = reference('retention')[0].design;

it.each(
  [
    [cooled, { 'magnet.bondLineMm': null }, /magnet.bondLineMm is missing, and machine.cooling/],
    [cooled, { 'magnet.thermalConductivityWPerMK': null }, /magnet.thermalConductivityWPerMK is missing/],
    [cooled, { 'magnet.glueConductivityWPerMK': null }, /magnet.glueConductivityWPerMK is missing/],
    [cooled, { 'sleeve.1.thermalConductivityWPerMK': null }, /sleeve\[1].thermalConductivityWPerMK is missing/],
    [cooled, { 'cooling.coolantTemperatureC': null }, /coolantTemperatureC is missing/],
    [cooled, { 'cooling.coreKPerW': null }, /coreKPerW is missing/],
    [cooled, { 'cooling.coupled': true }, /remanencePercentPerK is missing[^]*resistivityPercentPerK is missing/],
    [cooled, { 'magnet.coercivityKAPerM': 1500 }, /coercivityPercentPerK is missing/],
    [cooled, { 'magnet.coercivityKAPerM': 1.5e6 }, /It is in kA\/m/],
    [cooled, { 'magnet.squareness': 0.8 }, /coercivityKAPerM is missing/],
    [cooled, { 'operatingPoints.0.faultCurrentPeakA': 100 }, /faultCurrentPeakA needs machine.magnet.coercivityKAPerM/],
    [cooled, { cooling: 5 }, /machine.cooling is 5/],
    [retained, { sleeve: null }, /machine.sleeve is missing/],
    [retained, { 'sleeve.thicknessMm': 0 }, /has no thickness/],
    [retained, { 'sleeve.expansionPerK': null }, /sleeve.expansionPerK is missing/],
    [retained, { 'sleeve.expansionPerK': 12 }, /steel has 12e-6/],
    [retained, { 'sleeve.youngsModulusGPa': 9, 'sleeve.radialModulusGPa': 150 }, /swap them/],
    [retained, { 'retention.overspeed': 20 }, /1.2 is 20% over/],
    [retained, { rotor: 'outer' }, /inner rotor/],
    [retained, { 'magnet.shape': 'ring' }, /arc magnets/],
    [
      retained,
      { winding: { ...retained.machine.winding, resistanceOhm: 1, fillFactor: 0.4 } },
      /fillFactor has no effect/,
    ],
  ].map(([design, changes, message]) => [changes, message, design]),
)('refuses %j', (changes, message, design) => expect(() => resolveDesign(changed(design, changes))).toThrow(message));

it('says what it assumes of a cooled magnet that says nothing of heat', () => {
  const { machine, warnings } = evaluate(nair({ cooling: { statorTemperatureC: 100 } }));
  expect(machine.magnet.bondLineMm).toBe(0.1);
  expect(warnings.join()).toMatch(/assumes bondLineMm 0.1, glueConductivityWPerMK 0.3/);
  expect(evaluate(cooled).warnings.join()).not.toMatch(/assumes bondLineMm/);
});

it("keeps none of a fibre sleeve's properties when a metal is set in its place", () => {
  const { sleeve } = resolveDesign(changed(retained, { 'sleeve.material': 'inconel-718' })).machine;
  expect(sleeve).toMatchObject({ youngsModulusGPa: 200, radialModulusGPa: undefined, densityKgPerM3: 8190 });
});

it("keeps a named sleeve's other properties when its conductivity is set", () => {
  const design = changed(retained, { 'sleeve.material': 'inconel-718', 'sleeve.conductivitySPerM': 1e6 });
  expect(resolveDesign(design).machine.sleeve).toMatchObject({ conductivitySPerM: 1e6, youngsModulusGPa: 200 });
});

it('gives each NdFeB grade the energy product of its name, in MGOe', () => {
  for (const [name, { remanenceT, relativePermeability }] of Object.entries(magnetMaterials)) {
    if (!name.startsWith('N')) continue;
    const product = remanenceT ** 2 / (4 * MU0 * relativePermeability) / 7958;
    expect(Math.abs(product / parseInt(name.slice(1)) - 1), name).toBeLessThan(0.06);
  }
});
