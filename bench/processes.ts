/** Times whole processes. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { RunRecord } from '../src/run/run-record.js';

/** Debian's packages are seen by Debian's Python, which need not be the first on the path. */
export const PYTHON = '/usr/bin/python3';
export const CLI = 'dist/optimise.js';
const BYTES_PER_KIB = 1024;
const BYTES_PER_MB = 1e6;
/** Node 20 reads extra certificates as it starts, which would pad `node -e 0` and flatter every ratio to it. */
const ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export interface Finished {
  readonly seconds: number;
  readonly stdout: string;
  /** What it wrote to descriptor 3. */
  readonly aside: string;
}

export function runProgram(program: string, args: readonly string[], env: NodeJS.ProcessEnv = ENV): Finished {
  const start = performance.now();
  const { error, status, signal, stdout, stderr, output } = spawnSync(program, args, {
    encoding: 'utf8',
    env,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const seconds = (performance.now() - start) / 1000;
  if (error) throw error;
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} ended with ${status ?? signal}.\n${stderr.trim()}`);
  return { seconds, stdout, aside: output[3] ?? '' };
}

export const runNode = (...args: string[]): Finished => runProgram(process.execPath, args);

export interface Run {
  readonly seconds: number;
  readonly peakMb: number;
  readonly counts: RunRecord['counts'];
}

/** A search or a sweep, from the command line to its last file. */
export function runStudy(args: readonly string[], workers: number, cli = CLI): Run {
  const out = mkdtempSync(join(tmpdir(), 'results-'));
  try {
    const reporter = new URL('peak-memory.js', import.meta.url).href;
    const flags = ['--workers', String(workers), '--out', out, '--quiet'];
    const { seconds, aside } = runNode('--import', reporter, cli, ...args, ...flags);
    const { counts } = JSON.parse(readFileSync(join(out, 'run.json'), 'utf8')) as RunRecord;
    if (counts.failed > 0) throw new Error(`${counts.failed} designs failed in optimise ${args.join(' ')}.`);
    if (!(Number(aside) > 0)) throw new Error(`optimise ${args.join(' ')} did not report its peak memory.`);
    return { seconds, peakMb: (Number(aside) * BYTES_PER_KIB) / BYTES_PER_MB, counts };
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
}
