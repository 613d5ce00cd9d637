import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { importedStudy } from '../../src/import/pyleecan/imported-study.js';
import { importMachine } from '../../src/import/pyleecan/machine.js';
import { readPyleecanFile } from '../../src/import/pyleecan/part.js';
import { evaluate } from '../../src/library/design.js';
import { loadStudy } from '../../src/load/load-study.js';
import type { BuriedLayout } from '../../src/machine/types.js';
import { resolveDesign } from '../../src/study/resolve.js';
import { FEMM_MOTOR, PRIUS } from '../../src/validate/pyleecan-machines.js';
import { expectClose, folderWith } from '../support.js';

const FOLDER = '../shared/pyleecan';
const read = (name) => importMachine(readPyleecanFile(join(FOLDER, `${name}.json`)));

describe.skipIf(!existsSync(FOLDER))("pyleecan's own machines", () => {
  // The gaps follow from the files' radii, and the winding factors are the textbook ones.
  it.each([
    ['SPMSM_001', 'inner', 1, 0.866],
    ['SIPMSM_001', 'inner', 1, 0.866],
    ['Protean_InWheel', 'outer', 0.866, 0.945],
    ['Toyota_Prius_DXF', 'inner', 0.75, 0.966],
  ])('%s becomes a study that runs', async (name, rotor, gap, factor) => {
    const folder = folderWith({ 'study.ts': importedStudy(read(name), name, name).text });
    const { machine, operatingPoints } = (await loadStudy(join(folder, 'study.ts'))).record;
    expect(machine).toMatchObject({ rotor, airGapMm: expect.closeTo(gap, 3) });
    const result = evaluate({ machine, operatingPoints });
    expect(result.windingFactor).toBeCloseTo(factor, 3);
    // Small air-cooled machines have a shear stress of 5 to 40 kPa.
    const shear = result.torqueNm / (2e-9 * Math.PI * machine.statorRadiusMm ** 2 * machine.stackLengthMm);
    expect(shear).toBeGreaterThan(3e3);
    expect(shear).toBeLessThan(4e4);
  });

  it('gives a drawn slot the size that its class has in the same motor', () => {
    const [drawn, classed] = [read('SPMSM_18s16p_loss').machine.slot, read('SPMSM_020').machine.slot];
    for (const field of ['openingMm', 'depthMm', 'toothWidthMm']) expectClose(drawn[field], classed[field], 0.005);
  });

  it.each(['SPMSM_003', 'SPMSM_015', 'Benchmark', 'SPMSM_skew', 'Tesla_model_3', 'Stellantis_IPMSM_test_doubleV'])(
    'reads every key of %s',
    (name) => {
      const { machine, notes } = read(name);
      expect(() => resolveDesign({ machine, operatingPoints: [{ speedRpm: 0, currentPeakA: 0 }] })).not.toThrow();
      expect(notes.join()).not.toContain('NOT READ');
    },
  );

  it("finds the same block in the Prius's HoleM50 as in its drawing", () => {
    const [classed, drawn] = ['Toyota_Prius', 'Toyota_Prius_DXF'].map((name) => read(name).machine);
    expect(drawn.magnet).toEqual(classed.magnet);
    expect(drawn.buried).toHaveProperty('blocks', (classed.buried as BuriedLayout).blocks);
  });

  it('gives the machines that `validate` holds', () => {
    for (const [name, held] of [
      ['Toyota_Prius', PRIUS],
      ['SPMSM_18s16p_loss', FEMM_MOTOR],
    ] as const)
      expect(read(name).machine).toMatchObject({
        ...held,
        iron: { statorYokeMm: held.iron.statorYokeMm, rotorYokeMm: held.iron.rotorYokeMm },
      });
  });
});
