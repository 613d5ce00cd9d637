/** Anglada 2018's figures beside ours. */
import layerCases from '../../test/reference/layers.json' with { type: 'json' };
import { angladaNoLoadWaves } from '../library/anglada-no-load.js';
import { evaluate } from '../library/design.js';
import type { MachineInput } from '../machine/types.js';
import { METRES_PER_MM, TWO_PI } from '../math/constants.js';
import { type AngladaFieldWave, angladaLayerLosses } from '../papers/anglada.js';
import type { Finding } from './finding.js';

const source = 'Anglada 2018';
const SPEED_RPM = 65_000;
const POLE_PAIRS = 2;
const ELECTRICAL_HZ = (POLE_PAIRS * SPEED_RPM) / 60;
/** Where Tables 2 and 3 give the field, m. */
const PROBE_RADIUS = 0.02765;

/** Table 1. Assumed: full parallel poles, the winding's layout, and the slot's shape behind its opening. */
const machineWith = (sleeveConductivity: number): MachineInput => ({
  slots: 12,
  poles: 2 * POLE_PAIRS,
  statorRadiusMm: 31.15,
  airGapMm: 0.8,
  stackLengthMm: 109,
  slot: { openingMm: 3, openingDepthMm: 1.5, depthMm: 12, toothWidthMm: 9 },
  winding: { layers: 1, coilPitch: 3, turnsPerCoil: 7 },
  magnet: {
    thicknessMm: 7.4,
    arcFraction: 1,
    magnetisation: 'parallel',
    remanenceT: 1.05,
    relativePermeability: 1.07,
    resistivityOhmM: 1 / 0.77e6,
  },
  sleeve: { thicknessMm: 2.95, conductivitySPerM: sleeveConductivity },
  hub: { conductivitySPerM: 6.7e6, relativePermeability: 750 },
});

/** Tables 2 and 3, in mT, by electrical order. Section 4.3 adds the two amplitudes on load. */
const HARMONICS = [
  { space: 5, time: 6, noLoad: 5.4, armature: 6.79 },
  { space: 7, time: 6, noLoad: 8.7, armature: 4.21 },
  { space: 9, time: 6, noLoad: 2.44, armature: 0 },
  { space: 11, time: 6, noLoad: 1.41, armature: 0 },
  { space: 11, time: 12, noLoad: 2.19, armature: 1.62 },
  { space: 13, time: 12, noLoad: 3.53, armature: 1 },
];

/** Table 4, in W. */
const LOSSES = [
  { name: 'no load, case 1', loaded: false, sleeve: 0, analytical: 24.79, finiteElements: 26.49 },
  { name: 'no load, case 2', loaded: false, sleeve: 2.2e4, analytical: 42.92, finiteElements: 45.8 },
  { name: 'on load, case 1', loaded: true, sleeve: 0, analytical: 101.1, finiteElements: 114.78 },
  { name: 'on load, case 2', loaded: true, sleeve: 2.2e4, analytical: 150.93, finiteElements: 163.44 },
];

/** The stated gaps, in the order of their rows. */
const GAP_SIZES = {
  permeance: [-0.076, -0.076, -0.036, -0.037],
  transferMatrices: [-0.097, -0.096, -0.22, -0.2],
  fullModel: [-0.061, -0.041, 0.089, 0.085],
};

function worstLayerError(): Finding {
  const errors = layerCases.flatMap(({ lengthMm, layers, probeRadiusMm, waves, lossW }) => {
    const { byLayer } = angladaLayerLosses({
      length: lengthMm * METRES_PER_MM,
      layers: layers.map(({ outerRadiusMm, conductivitySPerM, relativePermeability }) => ({
        radius: outerRadiusMm * METRES_PER_MM,
        conductivity: conductivitySPerM,
        relativePermeability,
      })),
      waves: waves.map(({ order, frequencyHz, peakMilliT }) => ({
        order,
        frequency: frequencyHz,
        fluxDensity: peakMilliT / 1000,
        radius: probeRadiusMm * METRES_PER_MM,
      })),
    });
    const total = lossW.reduce((a, b) => a + b);
    return lossW.map((loss, i) => Math.abs(byLayer[i] - loss) / total);
  });
  const quantity = `Worst error of ${layerCases.length} stacks solved at 80 digits, ppm`;
  return { source, quantity, theirs: 1, ours: 1e6 * Math.max(...errors), expected: 'below' };
}

function permeanceFindings(): Finding[] {
  const waves = angladaNoLoadWaves(machineWith(0), { radius: PROBE_RADIUS, angularSpeed: (TWO_PI * SPEED_RPM) / 60 });
  const row = (space: number, time: number, theirs: number): Finding => {
    const wave = waves.find(
      ({ order, rotorFrequencyHz }) =>
        order === (time === 0 ? space : -space) * POLE_PAIRS && Math.round(rotorFrequencyHz / ELECTRICAL_HZ) === time,
    );
    const quantity = `Table 2, space order ${space}, time order ${time}, mT`;
    return { source, quantity, theirs, ours: 1000 * (wave?.radialFluxDensityT ?? NaN), expected: 0.01 };
  };
  const gap =
    'The paper prints neither its conformal map nor its permeance coefficients. ' +
    'Ours is the exact map of one deep slot, repeated at the slot pitch.';
  return [
    row(1, 0, 832.28),
    row(3, 0, 178.46),
    ...HARMONICS.filter(({ space, time }) => Math.abs(space - time) === 1).map(({ space, time, noLoad }, i) => ({
      ...row(space, time, noLoad),
      gap,
      gapSize: GAP_SIZES.permeance[i],
    })),
  ];
}

function transferMatrixFindings(): Finding[] {
  return LOSSES.map(({ name, loaded, sleeve, analytical }, i) => {
    const layers = [
      { radius: 0.02, conductivity: 6.7e6, relativePermeability: 750 },
      { radius: 0.0274, conductivity: 0.77e6, relativePermeability: 1.07 },
      { radius: 0.03035, conductivity: sleeve, relativePermeability: 1 },
      { radius: 0.03115, conductivity: 0, relativePermeability: 1 },
    ];
    const waves = HARMONICS.map(({ space, time, noLoad, armature }): AngladaFieldWave => ({
      order: space * POLE_PAIRS,
      frequency: time * ELECTRICAL_HZ,
      fluxDensity: (noLoad + (loaded ? armature : 0)) / 1000,
      radius: PROBE_RADIUS,
    }));
    return {
      source,
      quantity: `Table 4, ${name}, transfer matrices, W`,
      theirs: analytical,
      ours: angladaLayerLosses({ length: 0.109, layers, waves }).total,
      expected: 0.01,
      gapSize: GAP_SIZES.transferMatrices[i],
      gap: loaded
        ? 'Table 4 takes larger amplitudes than Tables 2 and 3 print.'
        : "Ours is the exact solution for Table 2's amplitudes, which the paper scales only approximately.",
    };
  });
}

function fullModelFindings(): Finding[] {
  return LOSSES.map(({ name, loaded, sleeve, finiteElements }, i) => ({
    source,
    quantity: `Table 4, ${name}, FEA against the full model, W`,
    theirs: finiteElements,
    ours: evaluate({
      machine: machineWith(sleeve),
      operatingPoints: [{ speedRpm: SPEED_RPM, currentRmsA: loaded ? 60 : 0 }],
      model: { endEffects: false },
    }).totalLossW,
    expected: 0.03,
    gapSize: GAP_SIZES.fullModel[i],
    gap: loaded
      ? "The paper gives neither the winding's layout nor the current's angle. We assume 60 A rms on the q-axis."
      : 'The paper does not give the tooth tips, nor say whether its finite elements insulate the poles from each other.',
  }));
}

/** Tables 2 and 4 recomputed, and the transfer matrices' error against an independent solution. */
export function angladaFindings(): Finding[] {
  return [worstLayerError(), ...permeanceFindings(), ...transferMatrixFindings(), ...fullModelFindings()];
}
