import { evaluate } from 'eddyfront';
import { describe, expect, it } from 'vitest';
import { toothFluxDensities } from '../../src/evaluate/tooth-flux.js';
import { polar } from '../../src/math/complex.js';
import { changed, expectClose, folderWith, nair, optimise, reference, studyFolder } from '../support.js';

const cases = reference('steel');
const designOf = (name) => cases.find((each) => each.name === name).design;
const withoutIron = (design) => ({ ...design, machine: { ...design.machine, iron: undefined } });
const coarse = (design) => ({ ...design, model: { ...design.model, mesh: 0.5 } });
const iron = { material: 'M19', statorYokeMm: 7.94, rotorYokeMm: 9.5 };
const run = (design, ...flags) =>
  optimise(['evaluate', 'motor.json', ...flags], folderWith({ 'motor.json': JSON.stringify(design) }));

describe('with ideal iron', () => {
  const possible = cases.filter(({ design: { machine } }) => !machine.inset && !machine.magnet.widthMm);

  it.each(possible)('$name is warned of if it is more than 10% off, and not if it is within 2%', (each) => {
    const { operatingPoints, warnings } = evaluate(withoutIron(each.design));
    const errors = Object.entries<any>(each.expect).flatMap(([field, wanted]) =>
      [wanted].flat().map((value, i) => Math.abs([operatingPoints[0][field]].flat()[i] / value - 1)),
    );
    if (Math.max(...errors) > 0.1) expect(warnings.join()).toMatch(/saturate.*machine\.iron/);
    if (Math.max(...errors) < 0.02) expect(warnings.join()).not.toMatch(/saturate/);
  });

  it("blames the tips alone in Wang's machine at no load, until they are deeper", () => {
    const design = withoutIron(designOf('12s10p, no load, 1 x 1'));
    expect(evaluate(design).warnings.join()).toMatch(/about [\d.]+ T in the tooth tips, and/);
    expect(evaluate(changed(design, { 'slot.openingDepthMm': 4 })).warnings.join()).not.toMatch(/saturate/);
  });

  it.each([
    ['18s8p, no load, 1 x 1', 0, 0],
    ['18s8p, peak load, 1 x 1', 55, 0],
    ['18s8p, peak load, 1 x 1', 55, 60],
    ['18s8p, peak load, 1 x 1', 55, -60],
    ['12s10p, rated, 1 x 1', 40, 30],
    ['24s20p outer, rated, 1 x 1', 30, 0],
  ])('the magnetic circuit of %s meets finite elements in linear steel at %d A and %d°', (name, current, angle) => {
    const linear = {
      ...iron,
      material: undefined,
      stackingFactor: 0.95,
      bhCurve: [
        [0, 0],
        [1, 100],
      ],
    };
    const point = { speedRpm: 1000, currentPeakA: current, currentAngleDeg: angle };
    const result = evaluate(coarse({ machine: { ...designOf(name).machine, iron: linear }, operatingPoints: [point] }));
    const { teeth, tips } = toothFluxDensities(result.machine, polar(current, (angle * Math.PI) / 180));
    expectClose(teeth, result.operatingPoints[0].peakFluxDensityT.teeth, 0.1);
    expectClose(tips, result.operatingPoints[0].peakFluxDensityT.tips, 0.2);
  });

  it('the result, its text and a search say so, without a warning', async () => {
    expect(evaluate(nair())).toMatchObject({ ironModel: 'ideal', warnings: [] });
    expect(await run(nair())).toMatchObject({ stdout: expect.stringContaining('The iron is ideal'), stderr: '' });
    const search = await optimise(['study.ts', '--generations', '1', '--workers', '1'], studyFolder());
    expect(search.stdout).toContain('The iron is ideal');
  });
});

describe('with steel', () => {
  const warningsAt = (point, steel: any = iron) =>
    evaluate(coarse({ ...nair({ iron: steel }), operatingPoints: [{ speedRpm: 4500, ...point }] })).warnings.join();
  const ripple = (peakA) => [5, 7].map((order, i) => ({ order, sequence: i ? 'positive' : 'negative', peakA }));

  it('the text gives the peak flux densities, and nothing is said of ideal iron', async () => {
    const { stdout, stderr } = await run(coarse(designOf('12s8p, overload, 1 x 1')));
    expect(stdout).toMatch(/Peak flux density: teeth 1\.\d\d T, tooth tips [\d.]+ T, stator yoke [\d.]+ T, rotor yoke/);
    expect(stdout + stderr).not.toMatch(/ideal/);
  });

  it("a peak past the curve's last point is warned of", () => {
    const bhCurve = [
      [0, 0],
      [106, 1],
      [164, 1.2],
      [435, 1.4],
    ];
    expect(warningsAt({ currentPeakA: 55 }, { ...iron, material: undefined, bhCurve })).toMatch(
      /teeth.*last point.*1\.4 T/,
    );
    expect(warningsAt({ currentPeakA: 55 })).toBe('');
  });

  it('large harmonics are warned of only if the steel is saturated', () => {
    expect(warningsAt({ currentPeakA: 80, harmonics: ripple(20) })).toMatch(/28\.3 A.*tangent/);
    expect(warningsAt({ currentPeakA: 80, harmonics: ripple(15) })).not.toMatch(/tangent/);
    const generous = { ...iron, statorYokeMm: 15 };
    expect(warningsAt({ currentPeakA: 10, harmonics: ripple(5) }, generous)).not.toMatch(/tangent/);
  });
});

describe('optimise evaluate --check-mesh', () => {
  const design = coarse(nair({ iron }));

  it('compares with what twice model.mesh gives', async () => {
    const { meshCheck, magnetLossW } = JSON.parse((await run(design, '--json', '--check-mesh')).stdout);
    const finer = evaluate({ ...design, model: { mesh: 1 } });
    expect(meshCheck).toMatchObject({ mesh: 0.5, finerMesh: 1, torqueNm: { finer: finer.torqueNm } });
    expect(meshCheck.magnetLossW).toMatchObject({ value: magnetLossW, finer: finer.magnetLossW });
    expectClose(meshCheck.magnetLossW.changePercent, 100 * (finer.magnetLossW / magnetLossW - 1), 1e-6);
    expect((await run(design, '--check-mesh')).stdout).toMatch(/Mesh check[^]*Hottest piece, W.*\d%[^]*Torque.*\d%/);
  });

  it('is refused without iron', async () => {
    const { code, stderr } = await run(nair(), '--check-mesh');
    expect([code, stderr]).toEqual([2, expect.stringContaining('--check-mesh needs machine.iron')]);
  });
});
