/** A results folder. Whatever it held before is either left alone or set aside, never overwritten. */
import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../errors.js';
import { writeAtomically } from './atomic-file.js';

export const FILES = {
  front: 'pareto.csv',
  evaluations: 'evaluations.csv',
  report: 'report.html',
  run: 'run.json',
  checkpoint: 'checkpoint.json',
} as const;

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

function ownerOf(path: string): string | undefined {
  for (const file of [FILES.run, FILES.checkpoint]) {
    try {
      const stored = JSON.parse(readFileSync(join(path, file), 'utf8')) as { format: string; study: { name: string } };
      if (stored.format.startsWith('eddyfront')) return stored.study.name;
    } catch {
      continue; // Missing, or not ours.
    }
  }
  return undefined;
}

export class ResultsFolder {
  /** Files of an earlier run. They stay in place until this one has something to write. */
  private earlier: string[] = [];

  constructor(
    readonly path: string,
    private readonly notify: (message: string) => void,
  ) {
    try {
      mkdirSync(path, { recursive: true });
    } catch (error) {
      throw new InputError(`${path} cannot be a results folder (${messageOf(error)}). Choose another with --out.`);
    }
  }

  file(name: string): string {
    return join(this.path, name);
  }

  /** Prepares for a new run of a study. Only that study's own earlier results may be set aside. */
  startAfresh(studyName: string): void {
    this.earlier = Object.values(FILES).filter((name) => existsSync(this.file(name)));
    const owner = ownerOf(this.path);
    if (this.earlier.length === 0 || owner === studyName) return;
    const held =
      owner === undefined
        ? `${this.earlier.join(' and ')} of no run that can be read`
        : `results of the study "${owner}"`;
    throw new InputError(`${this.path} holds ${held}. Move them away, or choose another folder with --out.`);
  }

  write(name: string, pieces: string | Iterable<string | Uint8Array>): void {
    this.setEarlierAside();
    writeAtomically(this.file(name), pieces);
  }

  private setEarlierAside(): void {
    if (this.earlier.length === 0) return;
    let number = 1;
    while (existsSync(this.file(join('earlier', String(number))))) number++;
    const shelf = this.file(join('earlier', String(number)));
    mkdirSync(shelf, { recursive: true });
    for (const name of this.earlier.splice(0)) renameSync(this.file(name), join(shelf, name));
    this.notify(`The earlier results in ${this.path} were moved to ${shelf}.`);
  }
}
