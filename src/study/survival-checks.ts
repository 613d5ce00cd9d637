/** What the temperature, demagnetisation, retention and copper models need of a machine. */
import { sleeveLayers } from '../machine/geometry.js';
import type { Machine, Magnet, SleeveLayer } from '../machine/types.js';
import type { Check } from './check.js';

const ADD = 'Add it.';
const ADD_OR_NAME = 'Add it, or name a material.';
const ELASTIC_PROPERTIES = ['youngsModulusGPa', 'poissonRatio', 'densityKgPerM3', 'expansionPerK'] as const;

function missingOfMagnet(magnet: Magnet, fields: readonly (keyof Magnet)[], user: string, cure: string): string[] {
  return fields
    .filter((field) => magnet[field] === undefined)
    .map((field) => `machine.magnet.${field} is missing, and ${user} needs it. ${cure}`);
}

function missingOfSleeve(machine: Machine, fields: readonly (keyof SleeveLayer)[], user: string): string[] {
  return sleeveLayers(machine).flatMap((layer, i) =>
    fields
      .filter((field) => layer[field] === undefined)
      .map((field) => {
        const index = Array.isArray(machine.sleeve) ? `[${i}]` : '';
        return `machine.sleeve${index}.${field} is missing, and ${user} needs it. ${ADD_OR_NAME}`;
      }),
  );
}

function thermalProblems({ cooling, magnet }: Machine): string[] | false {
  if (!cooling) return false;
  const coefficients = cooling.coupled ? (['remanencePercentPerK', 'resistivityPercentPerK'] as const) : [];
  return [
    ...missingOfMagnet(magnet, ['thermalConductivityWPerMK'], 'machine.cooling', ADD_OR_NAME),
    ...missingOfMagnet(magnet, ['bondLineMm', 'glueConductivityWPerMK'], 'machine.cooling', ADD),
    ...missingOfMagnet(magnet, coefficients, 'machine.cooling.coupled', ADD_OR_NAME),
  ];
}

function coolantProblem({ cooling }: Machine): string | false {
  if (!cooling || (cooling.coreKPerW === undefined) === (cooling.coolantTemperatureC === undefined)) return false;
  return cooling.coreKPerW === undefined
    ? 'machine.cooling.coreKPerW is missing, and without it no heat reaches the coolant. Add it, or remove coolantTemperatureC.'
    : 'machine.cooling.coolantTemperatureC is missing, and coreKPerW needs it. Add it.';
}

function kneeProblems({ cooling, magnet }: Machine): string[] | false {
  if (magnet.coercivityKAPerM === undefined) {
    const given = (['coercivityPercentPerK', 'squareness'] as const).find((field) => magnet[field] !== undefined);
    return given !== undefined && missingOfMagnet(magnet, ['coercivityKAPerM'], given, ADD_OR_NAME);
  }
  if (cooling) {
    const user = 'the margin against demagnetisation under machine.cooling';
    return missingOfMagnet(magnet, ['coercivityPercentPerK', 'remanencePercentPerK'], user, ADD_OR_NAME);
  }
  return (
    magnet.temperatureC !== undefined &&
    missingOfMagnet(magnet, ['coercivityPercentPerK'], 'the coercivity at machine.magnet.temperatureC', ADD_OR_NAME)
  );
}

function retainedRotorProblem({ retention, rotor, magnet, inset, buried }: Machine): string | false {
  if (!retention) return false;
  const start = 'machine.retention models a sleeve round the arc magnets of an inner rotor, but';
  if (buried)
    return `${start} machine.buried holds its blocks by bridges of steel, whose stress it does not cover. Remove retention.`;
  if (rotor === 'outer') return `${start} machine.rotor is "outer", whose yoke holds the magnets. Remove retention.`;
  if ((magnet.shape ?? 'arc') !== 'arc')
    return `${start} machine.magnet.shape is "${magnet.shape}". Remove retention, or use arcs.`;
  return inset !== undefined && `${start} machine.inset puts steel between them. Remove one of the two.`;
}

function retainingSleeveProblems(machine: Machine): string | string[] | false {
  if (!machine.retention) return false;
  if (machine.sleeve === undefined)
    return "machine.sleeve is missing, and machine.retention needs it. Add one, such as { material: 'carbon-fibre', thicknessMm: 1 }.";
  if (sleeveLayers(machine).every((layer) => layer.thicknessMm === 0))
    return 'machine.sleeve has no thickness, and machine.retention needs some. Give it a thicknessMm above 0.';
  return missingOfSleeve(machine, ELASTIC_PROPERTIES, 'machine.retention');
}

/** An elastic solid stores energy under every strain only if ν² is below E_θ/E_r. */
function stabilityProblem(machine: Machine): string | false {
  const unstable = sleeveLayers(machine).find(
    ({ poissonRatio = 0, youngsModulusGPa = Infinity, radialModulusGPa = 0 }) =>
      poissonRatio ** 2 * radialModulusGPa >= youngsModulusGPa,
  );
  return (
    unstable !== undefined &&
    `machine.sleeve has a radialModulusGPa of ${unstable.radialModulusGPa} and a youngsModulusGPa of ` +
      `${unstable.youngsModulusGPa}, which no solid has with that poissonRatio. The second is the one round the hoop: swap them.`
  );
}

export const SURVIVAL_CHECKS: readonly Check[] = [
  { needs: ['cooling', 'magnet'], problem: thermalProblems },
  {
    needs: ['cooling', 'sleeve'],
    problem: (machine) =>
      machine.cooling !== undefined && missingOfSleeve(machine, ['thermalConductivityWPerMK'], 'machine.cooling'),
  },
  { needs: ['cooling'], problem: coolantProblem },
  { needs: ['cooling', 'magnet'], problem: kneeProblems },
  { needs: ['retention', 'rotor', 'magnet.shape', 'inset'], blames: 'retention', problem: retainedRotorProblem },
  { needs: ['retention', 'sleeve'], problem: retainingSleeveProblems },
  { needs: ['sleeve'], problem: stabilityProblem },
  {
    needs: ['winding'],
    problem: ({ winding }) =>
      winding.resistanceOhm !== undefined &&
      winding.fillFactor !== undefined &&
      'machine.winding.fillFactor has no effect beside resistanceOhm, since nothing is then estimated. Remove one.',
  },
];
