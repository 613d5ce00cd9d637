/** Reads the files that a run stores. Each names its format and that format's version. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { InputError, messageOf } from '../errors.js';
import { pathText } from '../study/field-problems.js';
import { FILES } from './folder.js';
import { RUN_FORMAT, type RunRecord } from './run-record.js';

export const evaluationShape = z.object({
  genome: z.array(z.number()),
  status: z.enum(['feasible', 'infeasible', 'failed']),
  values: z.array(z.number()),
});

export const studyShape = z.object({
  name: z.string(),
  machine: z.object({}),
  operatingPoints: z.array(z.object({})),
  variables: z.object({}),
  columns: z.array(z.string()),
  objectives: z.array(z.string()),
  constraints: z.array(z.object({ column: z.string() })),
  sources: z.array(z.object({ file: z.string(), digest: z.string() })),
});

export const countsShape = z.object({
  evaluations: z.number(),
  feasible: z.number(),
  infeasible: z.number(),
  failed: z.number(),
});

export function damaged(path: string, how: string): InputError {
  return new InputError(`${path} is damaged (${how}). Restore it from a copy, or run again into another folder.`);
}

/** The loss model of files that name none. */
const FIRST_MODEL = 1;

/** Reads every version of the format up to the current one. Undefined if there is no such file. */
export function readStored<T>(
  path: string,
  current: { readonly format: string; readonly formatVersion: number },
  shape: z.ZodMiniType,
): T | undefined {
  if (!existsSync(path)) return undefined;
  let stored: Partial<typeof current & { modelVersion: unknown }> | null;
  try {
    stored = JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, '')) as typeof stored;
  } catch (error) {
    throw damaged(path, messageOf(error).replace(/\s+/g, ' '));
  }
  if (stored?.format !== current.format) throw new InputError(`${path} is not eddyfront's. Choose another folder.`);
  const { formatVersion = 0, modelVersion = FIRST_MODEL } = stored;
  if (!Number.isInteger(formatVersion) || formatVersion < 1) throw damaged(path, 'formatVersion is missing or wrong');
  if (formatVersion > current.formatVersion) {
    throw new InputError(
      `${path} has format version ${formatVersion}, and this eddyfront reads up to version ${current.formatVersion}. Update eddyfront.`,
    );
  }
  const fault = shape.safeParse(stored).error?.issues[0];
  if (fault) throw damaged(path, `${pathText(fault.path)} is missing or wrong`);
  if (!Number.isInteger(modelVersion)) throw damaged(path, 'modelVersion is wrong');
  return { ...stored, modelVersion } as T;
}

const runShape = z.object({
  study: studyShape,
  baseline: evaluationShape,
  counts: countsShape,
  timings: z.object({ totalS: z.number() }),
  warnings: z.array(z.string()),
  nearest: z.array(evaluationShape),
  fullFigures: z.optional(z.record(z.string(), z.record(z.string(), z.number()))),
  tooWide: z.optional(z.array(evaluationShape)),
  front: z.array(evaluationShape),
});

/** The finished run in a folder, if there is one. */
export function readRun(folder: string): RunRecord | undefined {
  return readStored<RunRecord>(join(folder, FILES.run), RUN_FORMAT, runShape);
}
