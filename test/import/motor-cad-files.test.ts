import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { summarise } from '../../src/evaluate/evaluate.js';
import { importDesign } from '../../src/import/motor-cad/design.js';
import { parseMot } from '../../src/import/motor-cad/mot-file.js';
import { readTextFile } from '../../src/load/text-file.js';
import { resolveDesign } from '../../src/study/resolve.js';
import { MOTOR_CAD_MACHINE } from '../../src/validate/motor-cad.js';
import { expectClose } from '../support.js';

const FOLDER = '../shared/motor-cad';
const textOf = (name) => readTextFile(join(FOLDER, `${name}.mot`));

describe.skipIf(!existsSync(FOLDER))("Motor-CAD's own files", () => {
  it('gives the surface machine that validate compares', () => {
    const { material, ...iron } = MOTOR_CAD_MACHINE.iron;
    const { machine } = importDesign(parseMot(textOf('surface-12s10p')));
    expect(machine).toMatchObject({ ...MOTOR_CAD_MACHINE, iron });
    expect(machine.iron.material).not.toBe(material);
    expect(machine.iron.bhCurve.at(-1)[1]).toBe(3);
  });

  // Motor-CAD stores each magnet's length as a ratio too: 0 if it is square, and 1 if it fills its hole.
  it.each([
    ['v-shape-48s8p', 'MagnetBarWidth_Array[0]', 'RatioArray_VWebBarWidth[0]', 2.6],
    ['u-shape-48s8p', 'UMagnet_Length_Inner_Array[0]', 'RatioArray_UMagnetInnerLength[0]', 7],
  ])('%s has the room for %s that Motor-CAD found', (name, key, ratioKey, thickness) => {
    const text = textOf(name);
    const file = parseMot(text);
    const room =
      thickness + (file.section('Dimensions').number(key) - thickness) / file.section('Ratios').number(ratioKey);
    const withLength = (length) => () => importDesign(parseMot(text.replace(`\n${key}=`, `\n${key}=${length}\nWas=`)));
    expect(withLength(room - 0.02)).not.toThrow();
    expect(withLength(room + 0.02)).toThrow(/has room for only/);
  });

  it.each([
    ['v-shape-48s8p', 12],
    ['u-shape-48s8p', 10],
  ])("%s has the torque of Motor-CAD's stored flux linkages, and its slot width", (name, index) => {
    const file = parseMot(textOf(name));
    const { machine, point } = importDesign(file);
    const [currentPeakA, currentAngleDeg, d, q] = ['SatModel_Is', 'SatModel_Gamma', 'PsiDModel', 'PsiQModel'].map(
      (key) => file.section('ModelParameters_MotorLAB').number(`${key}_Lab[${index}]`),
    );
    const angle = (currentAngleDeg * Math.PI) / 180;
    const operatingPoints = [{ speedRpm: point.speedRpm, currentPeakA, currentAngleDeg }];
    const { torqueNm } = summarise(resolveDesign({ machine, operatingPoints, model: { mesh: 0.5 } }));
    expectClose(torqueNm, 0.75 * machine.poles * currentPeakA * (d * Math.cos(angle) + q * Math.sin(angle)), 0.05);

    const { openingDepthMm, taperMm, toothWidthMm } = machine.slot;
    const pitch = (2 * Math.PI * (machine.statorRadiusMm + openingDepthMm + taperMm)) / machine.slots;
    expectClose(pitch - toothWidthMm, file.section('Dimensions').number('Slot_Width_Top'), 0.01);
  });
});
