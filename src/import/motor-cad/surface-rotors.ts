/** Surface and inset magnets. Magnet_Arc_[ED] is their span at the gap, in electrical degrees. */
import { InputError, rounded } from '../../errors.js';
import type { Inset, Magnetisation, MagnetInput } from '../../machine/types.js';
import { LIMITS } from '../../study/schema.js';
import type { MotFile } from './mot-file.js';
import { filledDucts } from './rotor-ducts.js';

/** The radius of the rotor's surface under any banding, mm, and where the rotor is. */
export interface RotorFace {
  readonly poles: number;
  readonly radius: number;
  readonly rotor: 'inner' | 'outer';
}

export interface SurfaceRotor {
  readonly magnet: MagnetInput;
  readonly inset?: Inset;
  /** From the rotor's surface to the circle from which its yoke counts, mm. */
  readonly depthMm: number;
}

export type SurfaceShape = 'radial' | 'parallel' | 'breadloaf';

const MAGNETISATIONS: readonly Magnetisation[] = ['parallel', 'radial', 'halbach'];

export function surfaceRotor(
  file: MotFile,
  { poles, radius, rotor }: RotorFace,
  { shape, isInset }: { shape: SurfaceShape; isInset: boolean },
  notes: string[],
): SurfaceRotor {
  const dimensions = file.section('Dimensions');
  const thicknessMm = dimensions.positive('Magnet_Thickness');
  const span = dimensions.checked('Magnet_Arc_[ED]', undefined, (arc) => arc > 0 && arc <= 180, 'above 0, up to 180');
  const halfAngle = (span / 180) * (Math.PI / poles);
  const halfWidth = radius * Math.sin(halfAngle);
  const code = file.section('Magnetics').checked('Magnetization', 0, (n) => n in MAGNETISATIONS, '0, 1 or 2');
  const magnetisation = MAGNETISATIONS[code];
  const circumferentialSegments = dimensions.count('CircumferentialSegments', LIMITS.across, 1);
  notes.push(...filledDucts(file));
  const reduction = isInset ? 0 : dimensions.size('MagnetReduction');
  if (reduction > 0) {
    notes.push(
      `MagnetReduction is ${reduction} mm. The magnets keep their full thickness at their edges here, so torque and ` +
        'loss come out higher.',
    );
  }

  const bulge = radius * (1 - Math.cos(halfAngle));
  if (shape === 'breadloaf' && thicknessMm <= bulge) {
    throw new InputError(
      `${dimensions.place('Magnet_Thickness')} is ${thicknessMm}, but a breadloaf this wide needs over ` +
        `${rounded(bulge)} mm. Thicken it, or reduce Magnet_Arc_[ED].`,
    );
  }
  if (shape === 'breadloaf' && !isInset) {
    if (magnetisation !== 'parallel') notes.push(`Magnetization is ${code}. A loaf is magnetised in parallel here.`);
    return {
      magnet: { shape: 'loaf', thicknessMm, widthMm: 2 * halfWidth, circumferentialSegments },
      depthMm: radius - Math.hypot(radius - thicknessMm, halfWidth),
    };
  }

  const depthMm = shape === 'breadloaf' ? thicknessMm - bulge / 3 : thicknessMm;
  const middleRadius = radius + (rotor === 'inner' ? -depthMm : depthMm) / 2;
  const middleAngle = shape === 'radial' ? halfAngle : Math.asin(Math.min(1, halfWidth / middleRadius));
  const arcFraction = Math.min(1, (middleAngle * poles) / Math.PI);
  if (shape !== 'radial') {
    notes.push(
      `The magnets' parallel sides become radial, with the same width at half thickness: ` +
        `${rounded(180 * arcFraction)} electrical degrees, for a Magnet_Arc_[ED] of ${span} at the gap.`,
    );
  }
  if (shape === 'breadloaf')
    notes.push(`The inset loaves become arcs of their mean thickness, ${rounded(depthMm)} mm.`);
  if (magnetisation === 'halbach')
    notes.push('Magnetization is Halbach. It turns steadily along the arc here, whatever HalbachMagnetization says.');
  if (isInset) notes.push("ASSUMED: the steel between the magnets touches them, and is flush with the magnets' face.");
  return {
    magnet: { thicknessMm: depthMm, arcFraction, magnetisation, circumferentialSegments },
    inset: isInset ? { heightMm: depthMm, clearanceMm: 0 } : undefined,
    depthMm,
  };
}
