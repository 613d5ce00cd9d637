/**
 * Lets one process at a time write a folder, also across the hosts of a cluster.
 *
 * Each process leaves an empty file that names it, and then looks for others'. No file is ever taken over, so there is
 * no race to lose. A holder on this host is asked after directly. One elsewhere must keep touching its file.
 */
import {
  existsSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../errors.js';
import { StorageError } from './atomic-file.js';

const TOUCH_MS = 2000;
const SILENCE_MS = 20_000;
const TRIES = 4;
const LOCK_NAME = /^\.lock\+(.+)\+(\d+)\+(\d*)$/;

function unlessFailing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Containers on one host number their processes apart, so each counts as a host. */
function thisHost(): string {
  const namespace = unlessFailing(() => readlinkSync('/proc/self/ns/pid').replace(/\D/g, ''));
  return [hostname().replace(/[^\w.-]/g, '_'), ...(namespace ? [namespace] : [])].join('@');
}

/** A process's start time, which tells it from a later one of the same id. Empty without /proc; undefined if it is dead. */
function startOf(pid: number): string | undefined {
  const fields = unlessFailing(() =>
    readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' '),
  );
  if (fields) return 'ZX'.includes(fields[0]) ? undefined : fields[19];
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ESRCH') return undefined;
  }
  return '';
}

/** Watches for a change, since two hosts' clocks need not agree. */
async function isTouched(path: string): Promise<boolean> {
  const touched = (): number | undefined => statSync(path, { throwIfNoEntry: false })?.mtimeMs;
  const first = touched();
  if (first === undefined || Date.now() - first > 30 * SILENCE_MS) return false;
  for (let waited = 0; waited < SILENCE_MS && touched() === first; waited += 200) await sleep(200);
  return ![first, undefined].includes(touched());
}

/** The first living holder other than `own`. Dead ones' files are removed. */
async function rivalIn(folder: string, own: string): Promise<string | undefined> {
  for (const name of readdirSync(folder)) {
    const [, host, pid, start] = LOCK_NAME.exec(name) ?? [];
    if (host === undefined || name === own) continue;
    const path = join(folder, name);
    const here = host === thisHost();
    if (here ? [start, ''].includes(startOf(Number(pid)) as string) : await isTouched(path)) {
      return `process ${pid}${here ? '' : ` on ${host.split('@')[0]}`}`;
    }
    rmSync(path, { force: true });
  }
  return undefined;
}

export class FolderLock {
  private readonly name = `.lock+${thisHost()}+${process.pid}+${startOf(process.pid)}`;
  private readonly path: string;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly folder: string) {
    this.path = join(folder, this.name);
  }

  async acquire(): Promise<void> {
    this.timer = setInterval(() => this.touch(), TOUCH_MS).unref();
    for (let attempt = 1; ; attempt++) {
      try {
        writeFileSync(this.path, '');
      } catch (error) {
        throw new StorageError(this.folder, error);
      }
      const rival = await rivalIn(this.folder, this.name);
      if (!rival) return;
      rmSync(this.path, { force: true });
      if (attempt === TRIES) {
        throw new InputError(`${this.folder} is in use by ${rival}. Wait for it to end, or choose another with --out.`);
      }
      // Two that start together both step back, and one comes again sooner.
      await sleep(100 * Math.random());
    }
  }

  touch(): void {
    unlessFailing(() => utimesSync(this.path, new Date(), new Date()));
  }

  /** A holder that was suspended for long may have been taken for dead. */
  confirm(): void {
    if (existsSync(this.path)) return;
    throw new InputError(`${this.folder} was removed, or taken over by another run. Run again with --resume.`);
  }

  release(): void {
    clearInterval(this.timer);
    unlessFailing(() => rmSync(this.path, { force: true }));
  }
}
