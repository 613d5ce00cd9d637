import type { RotorGeometry } from '../machine/geometry.js';
import type { Hub } from '../machine/types.js';

/** Everything on the rotor that can carry eddy currents, in SI units. */
export interface Conductors {
  readonly rotor: RotorGeometry;
  /** Across one conductor: a piece, or a whole ring. */
  readonly pieceWidth: number;
  /** Whether the magnets have steel on both faces. */
  readonly isBuried: boolean;
  readonly magnetConductivity: number;
  readonly magnetPermeability: number;
  readonly hub: Hub | undefined;
  /** Whether the magnets' eddy currents act back on the field. Those of sleeve and hub always do. */
  readonly reactionField: boolean;
  /** Whether currents must turn at the ends of pieces, sleeve and hub. */
  readonly endEffects: boolean;
}
