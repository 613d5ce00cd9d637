/** The refusal of a design whose size shows only once part of it has been worked out. */
import { InputError } from '../errors.js';
import { stage } from '../math/stage.js';

/** Finding one is costly, so the design's remaining operating points are not tried. */
export class TooLarge extends InputError {}

/** The same pure function, which refuses at once an input that it has found too large. A search asks again for each design. */
export function rememberingRefusals<Input, Result>(compute: (input: Input) => Result): (input: Input) => Result {
  const verdicts = stage<Input, { refusal?: TooLarge }>(() => ({}), { budget: 256 });
  return (input) => {
    const verdict = verdicts(input);
    if (verdict.refusal) throw verdict.refusal;
    try {
      return compute(input);
    } catch (error) {
      if (error instanceof TooLarge) verdict.refusal = error;
      throw error;
    }
  };
}
