/** A results folder. Whatever it held before is either left alone or set aside, never overwritten. */
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../errors.js';
import { fileChunks, onDisk, writeAtomically } from './atomic-file.js';
import { FolderLock } from './lock.js';

/** In the order in which they are set aside, so that a folder stays readable if that is cut short. */
export const FILES = {
  front: 'pareto.csv',
  shortlist: 'shortlist.csv',
  evaluations: 'evaluations.csv',
  report: 'report.html',
  checkpoint: 'checkpoint.json',
  journal: 'checkpoint.jsonl',
  run: 'run.json',
} as const;

/** What a finished run leaves for its reader. run.json is last, so it is there as long as any of them is. */
const RESULTS = [FILES.front, FILES.shortlist, FILES.evaluations, FILES.report, FILES.run];

/** What `optimise order` writes for a row of pareto.csv. */
export function orderFiles(design: number): { table: string; drawing: string } {
  return { table: `order-${design}.csv`, drawing: `order-${design}.svg` };
}

const ORDER_FILE = /^order-\d+\.(csv|svg)$/;

/** A study's name as one safe step of a path. */
export function safeName(name: string): string {
  return (
    name
      .replace(/[^\p{L}\p{N}_.-]+/gu, '-')
      .replace(/^[.-]+|-+$/g, '')
      .slice(0, 80) || 'study'
  );
}

export function defaultFolder(studyName: string): string {
  return join('results', safeName(studyName));
}

interface Owner {
  readonly format: string;
  readonly study: { readonly name: string };
  /** Absent from a checkpoint that holds no work yet. */
  readonly baseline?: unknown;
}

function ownerOf(path: string): Owner | undefined {
  for (const file of [FILES.run, FILES.checkpoint]) {
    try {
      const owner = JSON.parse(readFileSync(join(path, file), 'utf8')) as Owner;
      if (owner.format.startsWith('eddyfront') && owner.study.name) return owner;
    } catch {
      continue; // Missing, or not ours.
    }
  }
  return undefined;
}

export class ResultsFolder {
  /** Files of an earlier run. They stay in place until this one has something to write. */
  private earlier: string[] = [];
  private readonly lock: FolderLock;

  private constructor(
    readonly path: string,
    private readonly notify: (message: string) => void,
  ) {
    this.lock = new FolderLock(path);
  }

  /** Makes the folder, and holds it against other processes while `work` runs. */
  static async use<T>(
    path: string,
    notify: (message: string) => void,
    work: (folder: ResultsFolder) => T | Promise<T>,
  ): Promise<T> {
    try {
      mkdirSync(path, { recursive: true });
    } catch (error) {
      throw new InputError(`${path} cannot be a results folder (${messageOf(error)}). Choose another with --out.`);
    }
    const folder = new ResultsFolder(path, notify);
    try {
      await folder.lock.acquire();
      return await work(folder);
    } finally {
      folder.lock.release();
    }
  }

  file(name: string): string {
    return join(this.path, name);
  }

  get holdsEarlierResults(): boolean {
    return this.earlier.length > 0;
  }

  /** Prepares for a new run of a study. Only that study's own earlier results may be set aside. */
  startAfresh(studyName: string): void {
    this.earlier = this.held(Object.values(FILES));
    const owner = ownerOf(this.path);
    if (owner && !owner.baseline && this.earlier.length === 1) this.earlier = [];
    // An order is named after a row of the front, so it goes where that front goes.
    if (owner?.study.name === studyName && this.earlier.includes(FILES.run))
      this.earlier.unshift(...readdirSync(this.path).filter((name) => ORDER_FILE.test(name)));
    if (owner?.study.name === studyName || this.earlier.every((name) => name === FILES.journal)) return;
    const held =
      owner === undefined
        ? `${this.earlier.join(' and ')} of no run that can be read`
        : `results of the study "${owner.study.name}"`;
    throw new InputError(`${this.path} holds ${held}. Move them away, or choose another folder with --out.`);
  }

  /** Whether a file is there, and holds something other than what was written. */
  isEdited(name: string, written: Iterable<string>): boolean {
    return existsSync(this.file(name)) && readFileSync(this.file(name), 'utf8') !== [...written].join('');
  }

  /** Has a file set aside before the next write, unless it still holds just what was written. */
  spareIfEdited(name: string, written: Iterable<string>): void {
    if (this.isEdited(name, written)) this.earlier.push(name);
  }

  /** Has the finished run's results set aside before the next write. The checkpoint stays. */
  spareResults(): void {
    this.earlier = this.held(RESULTS);
  }

  /** Copies all of the run's files aside, and returns where. That folder gets its name only once it is whole. */
  copyAside(): string {
    this.lock.confirm();
    const shelf = this.nextShelf();
    const draft = `${shelf}.part`;
    onDisk(shelf, () => {
      rmSync(draft, { recursive: true, force: true });
      mkdirSync(draft, { recursive: true });
      for (const name of this.held(Object.values(FILES)))
        writeAtomically(join(draft, name), this.touching(fileChunks(this.file(name))));
      renameSync(draft, shelf);
    });
    this.earlier = [];
    return shelf;
  }

  /** Only for files that `copyAside` has kept. */
  removeAllButCheckpoint(): void {
    onDisk(this.path, () => {
      for (const name of this.held([FILES.journal, ...RESULTS])) rmSync(this.file(name));
    });
  }

  /** To be called before any file is changed. */
  prepareToWrite(): void {
    this.lock.confirm();
    if (this.earlier.length === 0) return;
    const shelf = this.nextShelf();
    const names = this.earlier.splice(0);
    onDisk(shelf, () => {
      mkdirSync(shelf, { recursive: true });
      for (const name of names) renameSync(this.file(name), join(shelf, name));
    });
    this.notify(
      names.length === 1
        ? `The earlier ${names[0]} in ${this.path} was moved to ${shelf}.`
        : `The earlier results in ${this.path} were moved to ${shelf}.`,
    );
  }

  write(name: string, pieces: string | Iterable<string | Uint8Array>): void {
    this.prepareToWrite();
    writeAtomically(this.file(name), typeof pieces === 'string' ? pieces : this.touching(pieces));
  }

  private held(names: readonly string[]): string[] {
    return names.filter((name) => existsSync(this.file(name)));
  }

  private nextShelf(): string {
    let number = 1;
    while (existsSync(this.file(join('earlier', String(number))))) number++;
    return this.file(join('earlier', String(number)));
  }

  /** A long write keeps the lock's own timer from running. */
  private *touching<T>(pieces: Iterable<T>): Generator<T> {
    for (const piece of pieces) {
      this.lock.touch();
      yield piece;
    }
  }
}
