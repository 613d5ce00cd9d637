/** The eddy currents of one operating point. The host sets ./inputs.ts, solves, and then reads until it solves again. */
import { Complexes, Reals } from '../../math/kernel/arrays';
import * as input from './inputs';
import { LossForms } from './loss-forms';
import { Rows } from './rows';
import { SpectrumLosses } from './spectrum-losses';
import { TunedRotor } from './wave-currents';

export { reserve, reset } from '../../math/kernel/arrays';
export * from './inputs';
export { highestScattered } from './strong-modes';

let solved = changetype<SpectrumLosses>(0);

/** Returns each wave's impedance. With `reports`, the host is told of every band wave's currents. */
export function solve(reports: bool): Complexes {
  const rotor = new TunedRotor();
  const groups = input.bandStarts[input.bandCount];
  const forms = new LossForms(
    rotor,
    new Rows(rotor.layers),
    input.groupWaveStarts[groups],
    input.groupPairStarts[groups],
    reports,
  );
  for (let band = 0; band < input.bandCount; band++) forms.solveBand(band);
  solved = new SpectrumLosses(forms);
  return solved.impedances;
}

export function amplitudes(): Complexes {
  return solved.amplitudes;
}

export function torquesPerWatt(): Reals {
  return solved.torquesPerWatt;
}

export function sumLosses(): Reals {
  solved.sum();
  return solved.totals;
}

export function pieceLosses(pole: i32): Reals {
  return solved.pieceLosses(pole);
}

export function ownLosses(): Reals {
  return solved.ownLosses;
}

export function gains(): Complexes {
  return solved.gains;
}

export function rowFactors(): Complexes {
  return solved.forms.ofRows;
}
