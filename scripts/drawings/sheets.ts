/** The manual's drawings, by the names of their files in docs/drawings. */
import { anyBlocks, flatAndV } from './buried-sheets.js';
import { currentAngle } from './current-angle.js';
import { cuts } from './cut-sheet.js';
import { magnetisation, shapes, sleeveAndHub } from './magnet-sheets.js';
import type { Sheet } from './sheet.js';
import { innerRotor, outerRotor, slot } from './stator-sheets.js';

export const FOLDER = 'docs/drawings';

export function sheets(): Record<string, Sheet> {
  return {
    'inner-rotor.svg': innerRotor(),
    'outer-rotor.svg': outerRotor(),
    'slot.svg': slot(),
    'shapes.svg': shapes(),
    'magnetisation.svg': magnetisation(),
    'sleeve-and-hub.svg': sleeveAndHub(),
    'cuts.svg': cuts(),
    'buried-v.svg': flatAndV(),
    'buried-blocks.svg': anyBlocks(),
    'current-angle.svg': currentAngle(),
  };
}
