import type { SubmitFlags } from './submit-options.js';

export async function submitCommand(file: string, extra: readonly string[], flags: SubmitFlags): Promise<number> {
  throw new Error(`Cannot submit ${file} yet: ${JSON.stringify([extra, flags])}`);
}
