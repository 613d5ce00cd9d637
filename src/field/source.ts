/** One sinusoid of the phase currents. A point's first line is its fundamental. */
export interface Line {
  /** Multiple of the electrical frequency. Waves are summed as phasors where these make their frequencies equal. */
  readonly order: number;
  readonly angularFrequency: number;
  readonly sequence: number;
  /** 0 if locked to the rotor, else the inverter's carrier group. Different groups never interfere. */
  readonly carrier: number;
  /** A rough amplitude, to judge which of its waves matter among those of its kind. */
  readonly roughPeak: number;
}
