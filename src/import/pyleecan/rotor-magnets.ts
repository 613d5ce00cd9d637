import type { MachineInput, MagnetInput } from '../../machine/types.js';
import type { Part } from './part.js';

/** What a rotor's drawing says of its magnets, whether they lie on its surface or are buried. */
export interface RotorMagnets extends Pick<MachineInput, 'airGapMm' | 'inset' | 'buried'> {
  readonly shape: Pick<MagnetInput, 'shape' | 'thicknessMm' | 'widthMm' | 'arcFraction' | 'magnetisation'>;
  /** The radius from which the rotor's yoke counts, in mm. */
  readonly coreRadius: number;
  /** The file's magnets of one pole. */
  readonly parts: readonly Part[];
}
