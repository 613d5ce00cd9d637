import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/errors.js';
import { importedStudy } from '../../src/import/pyleecan/imported-study.js';
import { readPyleecanFile } from '../../src/import/pyleecan/part.js';
import { folderWith } from '../support.js';
import { imported, pyleecan, slotOf } from './machines.js';

const MATERIAL = 'rotor.magnet.mat_type';

describe('magnet data', () => {
  it("are the file's, on the stack's length", () => {
    const { machine, notes } = imported({ 'rotor.magnet.Nseg': 4, 'rotor.magnet.type_magnetization': 1 });
    expect(machine).toMatchObject({ poles: 10, stackLengthMm: 80 });
    expect(machine.magnet).toMatchObject({
      magnetisation: 'parallel',
      remanenceT: 1.2,
      relativePermeability: 1.04,
      resistivityOhmM: 1.5e-6,
      densityKgPerM3: 7600,
      remanencePercentPerK: -0.1,
      axialSegments: 4,
    });
    expect(notes.join()).toContain("Lmag is 0.95 m, pyleecan's default");
  });

  it('take Lmag as the length of one of Nseg pieces', () => {
    const notes = (Nseg) => imported({ 'rotor.magnet.Lmag': 0.02, 'rotor.magnet.Nseg': Nseg }).notes.join();
    expect(notes(4)).not.toContain('Lmag');
    expect(notes(2)).toContain('Lmag is 0.02 m. It is ignored');
  });

  it.each([
    [{ 'elec.rho': 1 }, 'resistivityOhmM', 1.6e-6],
    [{ 'elec.rho': 0 }, 'resistivityOhmM', 1.6e-6],
    [{ 'elec.rho': null, 'mag.Brm20': 0.4 }, 'resistivityOhmM', 1e4],
    [{ 'mag.Brm20': 0 }, 'remanenceT', 1.31],
    [{ 'mag.Brm20': 0, 'mag.Hc': 1e6 }, 'remanenceT', 1.3069],
    [{ 'mag.mur_lin': 1 }, 'relativePermeability', 1.05],
  ])('replace the default in %j, and say so', (changes, field, value) => {
    const { machine, notes } = imported(
      Object.fromEntries(Object.entries(changes).map(([path, to]) => [`${MATERIAL}.${path}`, to])),
    );
    expect(machine.magnet[field]).toBe(value);
    expect(notes.join('\n')).toMatch(new RegExp(`ASSUMED: .*${field} of`));
  });
});

describe('windings', () => {
  // The textbook 12-slot, 10-pole winding, as the phase and sense of the coil on each tooth.
  const teeth = [1, -1, -2, 2, 3, -3, -1, 1, 2, -2, -3, 3];
  const matrix = (coils, phases = 3, turns = [7, 7]) =>
    [0, 1].map((layer) => [
      coils.map((_, slot) => {
        const tooth = (slot + 12 - layer) % 12;
        const signed = Math.sign(coils[tooth]) * (layer ? -1 : 1) * turns[tooth % 2];
        return Array.from({ length: phases }, (_, phase) => (Math.abs(coils[tooth]) === phase + 1 ? signed : 0));
      }),
    ]);
  const winding = (fields) =>
    imported(Object.fromEntries(Object.entries(fields).map(([key, value]) => [`stator.winding.${key}`, value])));

  it('chooses a pitch for 0, and says so', () => {
    const { machine, notes } = winding({ coil_pitch: 0 });
    expect(machine.winding.coilPitch).toBe(1);
    expect(notes.join()).toContain('ASSUMED: a coilPitch of 1');
  });

  it("writes a user's matrix as a slot table, with the matrix's turns", () => {
    const { slotTable, turnsPerCoil } = winding({ __class__: 'WindingUD', wind_mat: matrix(teeth) }).machine.winding;
    expect(slotTable.slice(0, 4)).toEqual(['A+ C-', 'A- A-', 'B- A+', 'B+ B+']);
    expect(turnsPerCoil).toBe(7);
  });

  it('writes a pitch only where it gives the same winding as the matrix', () => {
    expect(winding({ wind_mat: matrix(teeth) }).machine.winding).not.toHaveProperty('slotTable');
    expect(winding({ wind_mat: matrix(teeth), coil_pitch: 2 }).machine.winding).toHaveProperty('slotTable');
  });

  it('sorts six phases into two sets', () => {
    const interleaved = [1, -2, -3, 4, 5, -6, -1, 2, 3, -4, -5, 6];
    const { machine, notes } = winding({ qs: 6, wind_mat: matrix(interleaved, 6) });
    expect(machine.winding.slotTable.slice(0, 3)).toEqual(['A+ F-', 'D- A-', 'B- D+']);
    expect(notes.join()).toContain("the file's 1, 3, 5, 2, 4, 6");
  });

  it('reads the keys of older releases, and a delta connection', () => {
    const old = { __class__: 'WindingUD', Npcp: null, Npcpp: 2, user_wind_mat: matrix(teeth), type_connection: 1 };
    expect(winding(old).machine.winding).toMatchObject({ parallelPaths: 2, turnsPerCoil: 7, connection: 'delta' });
  });

  it('keeps the ampere-turns where the paths cannot be equal', () => {
    const { machine, notes } = winding({ Npcp: 4 });
    expect(machine.winding.turnsPerCoil / machine.winding.parallelPaths).toBe(10 / 4);
    expect(notes.join()).toContain('unequal voltages');
  });

  it('repeats coil sides for unequal turns', () => {
    const { machine } = winding({ wind_mat: matrix(teeth, 3, [20, 10]) });
    expect(machine.winding).toMatchObject({ turnsPerCoil: 10 });
    expect(machine.winding.slotTable[1]).toBe('A- A- A-');
  });

  it('refuses a matrix that it cannot keep', () => {
    expect(() => winding({ wind_mat: matrix(teeth, 3, [19, 20]) })).toThrow(/unequal turns/);
    expect(() => winding({ wind_mat: matrix(teeth.with(0, -1)) })).toThrow(/not a balanced/);
    expect(() => winding({ wind_mat: matrix(teeth, 4) })).toThrow(/12 slots and 3 phases/);
  });
});

it.each([
  [{ __class__: 'MachineLSPM' }, /cage/],
  [{ 'stator.slot.__class__': 'SlotM18' }, /Slotless/],
  [{ 'stator.Rext': 0.06 }, /stator.Rext is 60 mm, which leaves no yoke/],
  [{ 'stator.mat_type.mag.BH_curve': { value: [[1, 2, 3]] } }, /BH_curve.value must be rows/],
  [{ __class__: 'MachineSCIM' }, /MachineSCIM/],
  [{ __class__: 'Material' }, /not a pyleecan machine/],
  [{ 'rotor.__class__': 'LamSlotMagNS' }, /LamSlotMagNS/],
  [{ 'stator.slot.__class__': 'SlotW60' }, /SlotW60/],
  [{ 'stator.slot.__class__': 'constructor' }, /constructor/],
  [{ 'rotor.slot.H1': 0.006 }, /1 mm into the stator/],
  [{ 'rotor.slot.W1': 0.7 }, /do not fit/],
  [{ 'rotor.slot': slotOf('SlotM13', 10, { W0: 18, H0: 0, W1: 18, H1: 4, Rtopm: 5 }) }, /do not fit/],
  [{ 'rotor.magnet.type_magnetization': 3 }, /tangential/],
  [{ 'rotor.bore': { __class__: 'BoreFlower' } }, /BoreFlower/],
  [{ 'rotor.mat_type': { name: 'Aluminium', mag: { mur_lin: 1 } } }, /not iron/],
  [{ 'rotor.is_internal': false }, /must differ/],
  [{ [MATERIAL]: 'Magnet1.json' }, /another file/],
  [{ 'stator.winding.p': 10 }, /10 pole pairs/],
  [{ 'stator.winding.qs': 2 }, /qs is 2/],
  [{ 'stator.winding.Npcp': 1.5 }, /as imported, machine.winding.parallelPaths/],
  [{ 'stator.slot.W2': 0.6 }, /does not fit the stator/],
  [{ 'stator.slot.W0': 0 }, /openingMm/],
  [{ 'stator.L1': null }, /stator.L1 is missing/],
  [{ 'stator.L1': '0.08' }, /stator.L1 .* must be a number/],
])('refuses %j', (changes, message) => {
  const convert = () => importedStudy(imported(changes), 'trial', 'trial.json');
  expect(convert).toThrow(InputError);
  expect(convert).toThrow(message);
});

it("carries over the stator's steel and the yokes, and says that the rotor's differs", () => {
  const value = [[0, 0], [100, 1], [10000, 1.8]]; // prettier-ignore
  const { machine, notes } = imported({ 'stator.mat_type': { mag: { BH_curve: { value } } }, 'stator.Kf1': 0.97 });
  expect(machine.iron).toEqual({ bhCurve: value, stackingFactor: 0.97, statorYokeMm: 22, rotorYokeMm: 35 });
  expect(notes.join()).toMatch(/rotor.mat_type differs.*rotor.Kf1/);
});

it('reads a magnet that an older release keeps in its slot', () => {
  const magnet = [{ ...pyleecan().rotor.magnet, __class__: 'MagnetType11', Hmag: 0.004, Wmag: 0.5 }];
  const old = imported({
    'rotor.magnet': null,
    'rotor.slot': { __class__: 'SlotMPolar', Zs: 10, W0: 0.5, H0: 0, magnet },
  });
  expect(old).toEqual(imported());
});

it('takes a SlotM17 as a solid cylinder, and keeps Halbach magnetisation', () => {
  const twoPoles = { 'rotor.slot': { __class__: 'SlotM17', Zs: 2 }, 'rotor.Rint': 0, 'stator.winding.p': 1 };
  const solid = imported({ ...twoPoles, 'stator.winding.coil_pitch': 5, 'rotor.magnet.type_magnetization': 1 });
  expect(importedStudy(solid, 'trial', 'trial.json').text).toContain("shape: 'cylinder'");
  expect(imported({ 'rotor.magnet.type_magnetization': 2 }).machine.magnet.magnetisation).toBe('halbach');
});

it('names every key that it did not read', () => {
  expect(imported().notes.join()).not.toContain('NOT READ');
  const { notes } = imported({ 'rotor.sleeve': { H0: 0.001 }, 'stator.winding.Nturns': 3, 'stator.unset': null });
  expect(notes.at(-1)).toMatch(/^NOT READ.*: 'stator.winding.Nturns', 'rotor.sleeve'.$/);
});

it('lists what it leaves out', () => {
  const { notes } = imported({ 'rotor.skew': { rate: 1 }, 'stator.notch': [{}], 'rotor.L1': 0.09, 'stator.Nrvd': 2 });
  for (const word of ['skew', 'notches', 'overhang', 'ducts']) expect(notes.join()).toContain(word);
});

it("reads Python's NaN and Infinity as not set, except in text", () => {
  const folder = folderWith({ 'm.json': '{"a": [NaN, -Infinity], "b": Infinity, "name": "\\" NaN"}' });
  expect(readPyleecanFile(join(folder, 'm.json'))).toEqual({ a: [null, null], b: null, name: '" NaN' });
});
