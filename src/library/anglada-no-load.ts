import { InputError, throwIfAny } from '../errors.js';
import type { FieldWave } from '../evaluate/field-readings.js';
import { magnetPotential } from '../field/waves/magnet-source.js';
import { readDesignFiles } from '../load/design-files.js';
import { isFlat, rotorGeometry } from '../machine/geometry.js';
import type { MachineInput } from '../machine/types.js';
import { METRES_PER_MM, TWO_PI } from '../math/constants.js';
import { type AngladaGap, angladaPermeance } from '../papers/anglada-permeance.js';
import { breach, spanning, wholeUpTo } from '../papers/field-rules.js';
import { resolveDesign } from '../study/resolve.js';

export interface AngladaNoLoadOptions extends Pick<AngladaGap, 'radius' | 'slotHarmonics'> {
  /** Of the rotor, rad/s. */
  readonly angularSpeed: number;
  /** How many of the magnets' odd harmonics. Default 8, as in the paper's Table 2. */
  readonly magnetHarmonics?: number;
}

/**
 * The no-load waves of radial flux density on a circle between magnets and stator, when nothing conducts
 * (Anglada 2018, eqs. 37 to 41), in the form of `fieldWaves`. The machine is written as in a study.
 * The paper's iron is ideal, whatever `iron` says, and its magnets are arcs or a ring on a smooth core.
 */
export function angladaNoLoadWaves(input: MachineInput, options: AngladaNoLoadOptions): FieldWave[] {
  const idle = { machine: input, operatingPoints: [{ speedRpm: 0, currentPeakA: 0 }] };
  const { machine } = resolveDesign(readDesignFiles(idle, '.').design);
  if (isFlat(machine.magnet))
    throw new InputError(
      `machine.magnet.shape is "${machine.magnet.shape}", but Anglada's field is that of arcs or a ring. Use fieldWaves.`,
    );
  if (machine.inset)
    throw new InputError("machine.inset is given, but Anglada's rotor core is smooth. Use fieldWaves.");
  const { radius, angularSpeed, slotHarmonics, magnetHarmonics = 8 } = { ...options };
  const rotor = rotorGeometry(machine);
  throwIfAny([
    ...breach('radius', radius, spanning(rotor.magnetFace, rotor.bore)),
    ...breach('angularSpeed', angularSpeed, spanning(0, 1e6)),
    ...breach('magnetHarmonics', magnetHarmonics, wholeUpTo(50)),
  ]);
  const { mean, harmonics } = angladaPermeance({
    slots: machine.slots,
    slotOpening: machine.slot.openingMm * METRES_PER_MM,
    statorRadius: rotor.bore,
    coreRadius: rotor.core,
    radius,
    slotHarmonics,
  });
  const waves = Array.from({ length: magnetHarmonics }, (_, index) => {
    const order = (2 * index + 1) * rotor.polePairs;
    const size = (order * magnetPotential(machine, rotor, order)) / radius;
    const phase = order * Math.log(rotor.bore / radius);
    // K_n and D_n of eq. 37.
    const [radial, tangential] = [size * Math.cosh(phase), size * Math.sinh(phase)];
    const sidebands = harmonics.flatMap((slot) =>
      [-1, 1].map((sign) => ({
        // The slots fall behind the rotor, so their orders count as negative.
        order: -(slot.order + sign * order),
        rotorFrequencyHz: (slot.order * angularSpeed) / TWO_PI,
        radialFluxDensityT: Math.abs(radial * slot.radial - sign * tangential * slot.tangential) / 2,
      })),
    );
    return [{ order, rotorFrequencyHz: 0, radialFluxDensityT: Math.abs(radial * mean) }, ...sidebands];
  });
  // Eq. 41 can yield order 0, which would be a net flux out of the rotor.
  return waves.flat().filter(({ order }) => order !== 0);
}
