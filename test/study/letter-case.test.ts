import { join } from 'node:path';
import { evaluate } from 'eddyfront';
import { huangAnomaly } from 'eddyfront/objectives';
import { expect, it } from 'vitest';
import { parseChange } from '../../src/cli/changes.js';
import { loadDesign } from '../../src/load/load-design.js';
import { resolveDesign } from '../../src/study/resolve.js';
import { changed, folderWith, nair, optimise, readCsv, studyFolder } from '../support.js';

const CHOICES = {
  'machine.rotor': 'inner',
  'machine.winding.connection': 'star',
  'machine.magnet.shape': 'arc',
  'machine.magnet.magnetisation': 'parallel',
  'machine.magnet.material': 'N42SH',
  'machine.sleeve.material': 'inconel-718',
  'operatingPoints[0].currentAngleDeg': 'least-current',
  'operatingPoints[0].inverter.modulation': 'space-vector',
  'operatingPoints[0].harmonics[0].sequence': 'negative',
};
const plain = {
  machine: { ...nair().machine, sleeve: { thicknessMm: 0.3 } },
  operatingPoints: [
    {
      speedRpm: 3000,
      torqueNm: 10,
      inverter: { dcLinkV: 320, switchingHz: 8000 },
      harmonics: [{ order: 5, peakA: 1 }],
    },
  ],
};
const spelt = (spell) =>
  changed(plain, Object.fromEntries(Object.entries(CHOICES).map(([path, name]) => [path, spell(name)])));

it.each([(name) => name.toUpperCase(), (name) => ` ${name.toLowerCase()}`])('reads every choice by %s', (spell) => {
  const design = spelt(spell);
  const before = JSON.stringify(design);
  expect(resolveDesign(design)).toEqual(resolveDesign(spelt((name) => name)));
  expect(JSON.stringify(design)).toBe(before);
});

it('still refuses a name that is no choice', () => {
  expect(() => resolveDesign(nair({ 'machine.rotor': 'Inside' }))).toThrow(/rotor is "Inside", and must be one of/);
});

it("reads a goal's option, and true and false after --set", () => {
  const result = evaluate(nair({ 'machine.magnet.axialSegments': 24 }));
  const [loud, listed, other] = ['SMALLER', 'smaller', 'width'].map((side: any) =>
    huangAnomaly({ side }).value(result),
  );
  expect(loud).toBe(listed);
  expect(loud).not.toBe(other);
  expect(huangAnomaly({ side: 'Width' as any }).value(result)).toBe(other);
  expect(parseChange('model.endEffects=False')).toEqual(['model.endEffects', false]);
});

it("reads the choices beside a duty cycle's file", async () => {
  const inverter = { dcLinkV: 600, switchingHz: 10_000, modulation: 'SINE' };
  const design = { ...nair(), operatingPoints: { file: 'duty.csv', inverter } };
  const folder = folderWith({ 'design.json': JSON.stringify(design), 'duty.csv': 'speedRpm,torqueNm\n3000,10\n' });
  const { resolved } = await loadDesign(join(folder, 'design.json'), { forSearch: false });
  expect(resolved.operatingPoints[0].inverter.modulation).toBe('sine');
});

it("reads a variable's choices", async () => {
  const lossesOf = async (names) => {
    const folder = studyFolder({ variables: `{ 'magnet.magnetisation': choice(${JSON.stringify(names)}) }` });
    const { code, stderr } = await optimise(['sweep', 'study.ts', '--all', '--out', 'out', '--workers', '1'], folder);
    expect(code, stderr).toBe(0);
    return readCsv(join(folder, 'out/evaluations.csv')).map((row) => row.totalLossW);
  };
  const losses = await lossesOf(['Radial', 'PARALLEL']);
  expect(new Set(losses).size).toBe(2);
  expect(losses).toEqual(await lossesOf(['radial', 'parallel']));
});
