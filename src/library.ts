/** The library's functions of a whole design, which take it as a user writes it. */
import { InputError } from './errors.js';
import { evaluateResolved } from './loss/evaluate.js';
import type { Design, Result } from './loss/types.js';
import { isRecord } from './study/check-study.js';
import { readDesignFiles } from './study/files.js';
import { resolveDesign } from './study/resolve.js';
import type { DesignInput } from './study/types.js';

export interface DesignOptions {
  /** Where the design's relative paths start. Default: the working directory. */
  readonly folder?: string;
}

export interface EvaluateOptions extends DesignOptions {
  /** Lengthens every series by this factor, from 1 to 3, to check convergence. */
  readonly seriesScale?: number;
}

function prepare(input: DesignInput, { folder = '.' }: DesignOptions): { design: Design; notes: string[] } {
  if (!isRecord(input as unknown)) throw new InputError('A design must be an object with machine and operatingPoints.');
  const { design, notes } = readDesignFiles(input, folder);
  return { design: resolveDesign(design), notes };
}

/** One design's losses, as `optimise evaluate --json` prints them. Throws an InputError that lists every problem. */
export function evaluate(input: DesignInput, options: EvaluateOptions = {}): Result {
  const { seriesScale = 1 } = options;
  if (!(seriesScale >= 1 && seriesScale <= 3))
    throw new InputError(`seriesScale is ${seriesScale}, and must be from 1 to 3.`);
  const { design, notes } = prepare(input, options);
  const result = evaluateResolved(design, seriesScale);
  return { ...result, warnings: [...notes, ...result.warnings] };
}
