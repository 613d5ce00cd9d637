import { InputError } from '../errors.js';
import type { DesignInput, LoadedDesign } from './types.js';

export interface ReadDesign {
  readonly design: LoadedDesign;
  /** Paths of the files that were read. */
  readonly files: string[];
  readonly notes: string[];
}

export function readDesignFiles({ machine, operatingPoints, model }: DesignInput, folder: string): ReadDesign {
  if (typeof operatingPoints === 'string')
    throw new InputError(`operatingPoints names a file in ${folder}. Give a list.`);
  return { design: { machine, operatingPoints, model } as LoadedDesign, files: [], notes: [] };
}
