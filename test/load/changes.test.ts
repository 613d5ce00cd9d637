/** `--set` on a design with a recorded current, beside the same change written into its file. */
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadDesign } from '../../src/load/load-design.js';
import { loadStudy } from '../../src/load/load-study.js';
import { range } from '../../src/math/numbers.js';
import { changed, folderWith, nair, studyFolder } from '../support.js';

/** Two periods of 300 Hz, which is 4,500 rpm with eight poles. */
const rows = range(400).map((sample) => {
  const phases = range(3).map((phase) => 2 * Math.PI * (sample / 200 - phase / 3));
  return [sample / 60_000, ...phases.map((angle) => 55 * Math.cos(angle) + 3 * Math.cos(5 * angle))].join(',');
});
const recording = { 'current.csv': ['time (s),ia (A),ib (A),ic (A)', ...rows].join('\n') };
const design = { ...nair(), operatingPoints: [{ speedRpm: 4500, currentWaveform: 'current.csv' }] };

function load(inFile, changes = {}) {
  const file = join(folderWith({ ...recording, 'design.json': JSON.stringify(inFile) }), 'design.json');
  return loadDesign(file, { forSearch: false, changes: Object.entries(changes) }).then(
    ({ resolved }) => resolved,
    ({ message }) => message,
  );
}

it.each([
  ['operatingPoints[0].speedRpm', 3000],
  ['operatingPoints[0].currentAngleDeg', 30],
  ['operatingPoints[0].currentPeakA', 30],
  ['operatingPoints[0].inverter', { dcLinkV: 320, switchingHz: 16_000 }],
  ['operatingPoints[0].harmonics', [{ order: 7, sequence: 'positive', peakA: 1 }]],
  ['machine.poles', 6],
])('refuses %s as the file would', async (path, value) => {
  const refusal = await load(design, { [path]: value });
  expect(refusal).toMatch(/currentWaveform/);
  expect(refusal).toEqual(await load(changed(design, { [path]: value })));
});

it('mends a speed that the file has wrong, and still changes the magnets', async () => {
  const wrong = changed(design, { 'operatingPoints[0].speedRpm': 3000 });
  const mended = await load(wrong, { 'operatingPoints.speedRpm': 4500, 'magnet.axialSegments': 4 });
  expect(mended.operatingPoints[0].currentPeakA).toBeCloseTo(55, 1);
  expect(mended).toEqual(await load(changed(design, { 'machine.magnet.axialSegments': 4 })));
});

it('puts a sinusoid in the place of a recording that is removed', async () => {
  const loaded = await load(design, {
    'operatingPoints.0.currentWaveform': null,
    'operatingPoints.0.currentPeakA': 30,
  });
  expect(loaded.operatingPoints).toEqual([{ speedRpm: 4500, currentPeakA: 30, weight: 1 }]);
});

it('warns of a variable that changes a recorded point', async () => {
  const notesOf = async (variables) =>
    (await loadStudy(join(studyFolder({ design, variables }, recording), 'study.ts'))).record.notes.join(' ');
  expect(await notesOf("{ 'operatingPoints.0.speedRpm': real(3000, 4500) }")).toMatch(/stays as it was recorded/);
  expect(await notesOf("{ 'magnet.axialSegments': integer(1, 4) }")).not.toMatch(/stays as it was recorded/);
});
