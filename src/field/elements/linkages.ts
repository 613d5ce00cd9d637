/**
 * What the winding links. A linkage here is Σ conj(J)·A over all slots, for a current pattern's phasors J and each
 * slot's mean A. Times 2·length·turns/phases it is the space vector of the phases' flux linkages.
 */
import { add, type Complex, complex, conj, mul, polar, scale, sub, ZERO } from '../../math/complex.js';
import { TWO_PI } from '../../math/constants.js';
import { modulo, range } from '../../math/numbers.js';
import { addTo, entry, type Linearised, PER_DRIVE, PER_MIRRORED_DRIVE, PER_TESLA, VALUE } from './linearised.js';
import { type Sampler, slotSampler } from './sampling.js';
import type { SectorMesh } from './sector-mesh.js';
import type { Snapshot } from './snapshots.js';

export interface Linkages {
  readonly fundamental: Linearised;
  /** The amplitude of the working wave in the slots' mean A. */
  readonly workingWave: Linearised;
  /** For each current pattern, its own linkage per unit of drive. */
  readonly inductances: Float64Array;
  /**
   * For each current pattern, the harmonics of the linkage's change with angle at constant current. A current that is
   * locked to one of them makes torque. They are complex, for the odd multiples of the fundamental from −`highest` up.
   */
  readonly motional: readonly Float64Array[];
  readonly highestMotional: number;
}

/** Σ conj(weights)·values, and the same with the values' conjugates. */
function weighted(weights: readonly Complex[], values: Float64Array): [plain: Complex, mirrored: Complex] {
  let [plain, mirrored] = [ZERO, ZERO];
  for (let slot = 0; 2 * slot < values.length; slot++) {
    plain = add(plain, mul(conj(weights[slot]), entry(values, slot)));
    mirrored = add(mirrored, conj(mul(weights[slot], entry(values, slot))));
  }
  return [plain, mirrored];
}

export class LinkageSums {
  readonly result: Linkages;
  private readonly slots: Sampler;
  private readonly waveWeights: Complex[];

  constructor(
    private readonly mesh: SectorMesh,
    private readonly drive: Complex,
    private readonly count: number,
  ) {
    const { symmetry, stator } = mesh.input;
    const { patterns, polePairs, windows } = symmetry;
    const highestMotional = 2 * Math.floor((count * windows) / (4 * polePairs)) + 1;
    this.slots = slotSampler(mesh);
    this.waveWeights = range(this.slots.length).map((slot) =>
      polar(2 / stator.slots, (-TWO_PI * polePairs * slot) / stator.slots),
    );
    this.result = {
      fundamental: new Float64Array(8),
      workingWave: new Float64Array(8),
      inductances: new Float64Array(patterns.length),
      motional: patterns.map(() => new Float64Array(2 * (highestMotional + 1))),
      highestMotional,
    };
  }

  add({ angle, potential, perTesla, perDrive }: Snapshot): void {
    const { patterns, polePairs, sectors, ripple } = this.mesh.input.symmetry;
    const { fundamental, workingWave, inductances, motional, highestMotional } = this.result;
    const share = sectors / this.count;
    const [ofField, ofTesla, ...ofDrives] = [potential, perTesla, ...perDrive].map((field) => this.slots.read(field));
    for (const [sums, weights] of [
      [fundamental, patterns[0].slots],
      [workingWave, this.waveWeights],
    ] as const) {
      const [plain, mirrored] = weighted(weights, ofDrives[0]);
      addTo(sums, VALUE, mul(weighted(weights, ofField)[0], polar(share, -polePairs * angle)));
      addTo(sums, PER_TESLA, mul(weighted(weights, ofTesla)[0], polar(share, -polePairs * angle)));
      addTo(sums, PER_DRIVE, scale(plain, share / 2));
      addTo(sums, PER_MIRRORED_DRIVE, mul(mirrored, polar(share / 2, -2 * polePairs * angle)));
    }
    const driveSlope = mul(mul(complex(0, polePairs), this.drive), polar(1 / 2, polePairs * angle));
    patterns.forEach(({ slots, order }, pattern) => {
      inductances[pattern] += (share * weighted(slots, ofDrives[pattern])[0].re) / 2;
      const [linkage] = weighted(slots, ofField);
      const [plain, mirrored] = weighted(slots, ofDrives[0]);
      const ofCurrent = add(mul(plain, driveSlope), mul(mirrored, conj(driveSlope)));
      for (let i = 0; i <= highestMotional; i++) {
        const cycles = (2 * i - highestMotional) * polePairs;
        if (modulo(cycles - order, ripple) !== 0) continue;
        addTo(
          motional[pattern],
          i,
          mul(sub(mul(complex(0, cycles), linkage), ofCurrent), polar(share, -cycles * angle)),
        );
      }
    });
  }
}
