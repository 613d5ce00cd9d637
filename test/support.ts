import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parse } from 'csv-parse/sync';
import { afterAll, expect } from 'vitest';
import { overrider } from '../src/study/overrides.js';

export const CLI = resolve('dist/optimise.js');

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
export const readText = (...path) => readFileSync(join(...path), 'utf8');
export const readCsv = (...path): any[] => parse(readText(...path), { columns: true });
export const reference = (name) => readJson('test/reference', `${name}.json`);

/** Nair's 18-slot, 8-pole machine at peak load, with some fields changed by path. */
export function nair(changes = {}): any {
  const { design } = reference('reaction-field-2d')[0];
  return changed({ ...design, model: {} }, changes);
}

export function changed(design, changes): any {
  return overrider(design, Object.keys(changes))(Object.values(changes));
}

export function expectClose(actual, expected, share) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(share * Math.abs(expected));
}

/** The pass rules of reference/README.md. */
export function expectReference(point, { expect: wanted, tolerance }) {
  expectClose(point.magnetLossW, wanted.magnetLossW, tolerance);
  wanted.segmentLossW?.forEach((loss, piece) => {
    expect(Math.abs(point.segmentLossW[piece] - loss)).toBeLessThanOrEqual(
      tolerance * Math.max(...wanted.segmentLossW),
    );
  });
  if (wanted.peakSegmentLossW) expectClose(point.peakSegmentLossW, wanted.peakSegmentLossW, tolerance);
  const { sleeveLossW = 0, hubLossW = 0 } = wanted;
  const allowed = tolerance * (wanted.magnetLossW + sleeveLossW + hubLossW);
  expect(Math.abs(point.sleeveLossW - sleeveLossW)).toBeLessThanOrEqual(allowed);
  expect(Math.abs(point.hubLossW - hubLossW)).toBeLessThanOrEqual(allowed);
  const rippleRmsA = Math.hypot(...(point.harmonics ?? []).map(({ peakA }) => peakA)) / Math.SQRT2;
  for (const [field, ours] of Object.entries({
    torqueNm: point.torqueNm,
    voltagePeakV: point.voltagePeakV,
    rippleRmsA,
  }))
    if (wanted[field] !== undefined) expectClose(ours, wanted[field], 0.02);
}

const root = mkdtempSync(join(tmpdir(), 'eddyfront-'));
afterAll(() => rmSync(root, { recursive: true, force: true }));

/** A new folder outside the project, holding these files. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(root, 'case-'));
  for (const [name, content] of Object.entries<any>(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** Node 20 reads extra certificates as it starts, which takes a tenth of a second. No test uses the network. */
const QUICK_START = { NODE_EXTRA_CA_CERTS: undefined };

export function start(command, args, cwd, env = {}) {
  const child = spawn(command, args, {
    cwd,
    env: { ...process.env, ...QUICK_START, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (data) => (output.stdout += data));
  child.stderr.on('data', (data) => (output.stderr += data));
  const done = new Promise<any>((resolve) => child.on('close', (code, signal) => resolve({ code, signal, ...output })));
  return { child, output, done };
}

export const startOptimise = (args, cwd, env = {}) => start(process.execPath, [CLI, ...args], cwd, env);
export const optimise = (args, cwd = '.', env = {}) => startOptimise(args, cwd, env).done;

/** The text of a study of Nair's machine. Each field is given as source code. */
export function studyText({ design = nair(), before = '', ...fields } = {} as any) {
  const all = {
    name: "'trial'",
    variables: `{
      'magnet.circumferentialSegments': integer(1, 6),
      'magnet.axialSegments': integer(1, 8),
      'magnet.thicknessMm': real(2, 4, { step: 0.25 }),
    }`,
    objectives: '[totalLoss(), segmentationCost()]',
    algorithm: '{ populationSize: 20, generations: 6, seed: 1 }',
    ...fields,
  };
  return `import { choice, constraint, defineStudy, integer, objective, real } from 'eddyfront';
import { huangAnomaly, minimumTorque, peakSegmentLoss, segmentationCost, totalLoss } from 'eddyfront/objectives';
${before}
export default defineStudy({
  ...${JSON.stringify(design)},
  ${Object.entries(all)
    .map(([field, code]) => `${field}: ${code},`)
    .join('\n  ')}
});
`;
}

export const studyFolder = (fields = {}, files = {}) => folderWith({ 'study.ts': studyText(fields), ...files });

/** The rows that no other row beats, by comparing every pair. */
export function bruteForceFront(rows, columns) {
  const beats = (a, b) => columns.every((c) => +a[c] <= +b[c]) && columns.some((c) => +a[c] < +b[c]);
  return rows.filter((row) => !rows.some((other) => beats(other, row)));
}
