import { chmodSync, existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { hasGetdp } from '../../src/verify/programs.js';
import {
  changed,
  expectClose,
  expectReference,
  folderWith,
  nair,
  optimise,
  readCsv,
  readText,
  reference,
  startOptimise,
  studyFolder,
} from '../support.js';

const ring = reference('steel').find(({ name }) => name === '12s8p ring');
const designFolder = (design = nair()) => folderWith({ 'design.json': JSON.stringify(design) });

/** A PATH on which these shell scripts stand in for both programs. */
function standIns(getdp) {
  const gmsh = String.raw`printf '$Nodes\n100\n' > machine.msh`;
  const folder = folderWith({ getdp: `#!/bin/sh\n${getdp}\n`, gmsh: `#!/bin/sh\n${gmsh}\n` });
  for (const name of ['getdp', 'gmsh']) chmodSync(join(folder, name), 0o755);
  return { PATH: `${folder}${delimiter}${process.env.PATH}` };
}

describe.skipIf(!hasGetdp())('optimise verify, with GetDP', () => {
  it('meets the reference for a ring in steel in both columns, and keeps its files', async () => {
    const folder = designFolder(changed(ring.design, { 'model.endEffects': true }));
    const run = await optimise(['verify', 'design.json', '--json', '--keep', 'kept'], folder);
    expect(run.code, run.stderr).toBe(0);
    const { ours, getdp } = JSON.parse(run.stdout);
    for (const figures of [ours, getdp]) {
      expectReference(figures, ring);
      expect(figures.segmentLossW).toHaveLength(1);
      expectClose(figures.segmentLossW[0], ring.expect.magnetLossW, ring.tolerance);
    }
    expect(run.stderr).toMatch(/(\d+) of \1 steps/);
    expect(readdirSync(join(folder, 'kept'))).toEqual(
      expect.arrayContaining(['machine.geo', 'machine.msh', 'machine.pro', 'flux-density.pos', 'current-density.pos']),
    );
  });

  it("prints a table for a results folder's design, and leaves no files behind", async () => {
    const folder = studyFolder({ variables: "{ 'magnet.circumferentialSegments': integer(2, 3) }" });
    await optimise(['sweep', 'study.ts', '--out', 'out', '--workers', '1'], folder);
    const pieces = Number(readCsv(folder, 'out/pareto.csv')[1]['magnet.circumferentialSegments']);
    const TMPDIR = folderWith();
    const run = await optimise(['verify', 'out', '--design', '2', '--fineness', '1', '--quiet'], folder, { TMPDIR });
    expect([run.code, run.stderr]).toEqual([0, '']);
    expect(run.stdout.match(/in piece \d/g)).toHaveLength(pieces);
    const [ours, getdp] = /Magnet loss, W +(\S+) +(\S+)/.exec(run.stdout).slice(1).map(Number);
    expectClose(ours, getdp, 0.05);
    expect(readdirSync(TMPDIR).filter((name) => name.includes('getdp'))).toEqual([]);
  });
});

describe.skipIf(process.platform === 'win32')('optimise verify', () => {
  it('says how to get the programs when they are absent', async () => {
    const run = await optimise(['verify', 'design.json'], designFolder(), { PATH: folderWith() });
    expect([run.code, run.stdout]).toEqual([2, '']);
    expect(run.stderr).toMatch(/needs getdp and gmsh[^]*apt-get install getdp gmsh[^]*conda-forge/);
  });

  it.each([
    [['design.json', '--point', '2'], /--point is 2, and must be from 1 to 1/],
    [['design.json', '--design', '1'], /--design needs a results folder/],
    [['.'], /Add --design N/],
    [['design.json', '--fineness', '100'], /limit of 8/],
    [['design.json', '--set', 'operatingPoints.0.speedRpm=0'], /speedRpm is 0/],
    [['design.json', '--keep', '.'], /already holds files/],
    [
      ['design.json', '--set', 'operatingPoints.0.harmonics=[{"order":900.37,"sequence":"positive","peakA":1}]'],
      /time steps, and the limit is 20,000/,
    ],
  ])('refuses %j', async (args, message) => {
    const run = await optimise(['verify', ...args], designFolder(), standIns('exit 9'));
    expect([run.code, run.stdout], run.stderr).toEqual([2, '']);
    expect(run.stderr).toMatch(message);
  });

  const doubling = String.raw`
    steps=$(awk -F'[][, ]+' '/TimeLoopTheta/ { print int($4 / $5 + 1) }' machine.pro)
    first=$(sed -n 's/.*TimeStep > \([0-9]*\)\] { PostOperation.*/\1/p' machine.pro)
    awk "BEGIN { for (i = $first; i < $steps; i++) print i, 2 ^ i }" | tee loss-piece1.txt > torque.txt`;

  it.each([
    ['reports an error', 'echo "Error   : Newton did not converge"', /did not converge/],
    ['stops early', 'echo 0 1 > loss-piece1.txt', /at every step/],
    ['never settles', doubling, /have not settled/],
  ])('prints no figure if GetDP %s', async (_, script, message) => {
    const run = await optimise(['verify', 'design.json', '--json'], designFolder(), standIns(script));
    expect([run.code, run.stdout], run.stderr).toEqual([1, '']);
    expect(run.stderr).toMatch(message);
  });

  it('ends GetDP and removes its files on Ctrl-C', async () => {
    const [folder, TMPDIR] = [designFolder(), folderWith()];
    const pidFile = join(folder, 'pid');
    const env = { ...standIns(`echo $$ > '${pidFile}.new'; mv '${pidFile}.new' '${pidFile}'; exec sleep 100`), TMPDIR };
    const { child, done } = startOptimise(['verify', 'design.json'], folder, env);
    await vi.waitUntil(() => existsSync(pidFile), 60_000);
    const leftOver = () => readdirSync(TMPDIR).filter((name) => name.includes('getdp'));
    expect(leftOver()).toHaveLength(1);
    child.kill('SIGINT');
    expect(await done).toMatchObject({ code: 130, stdout: '' });
    expect(() => process.kill(Number(readText(pidFile)), 0)).toThrow(/ESRCH/);
    expect(leftOver()).toEqual([]);
  });
});
