/** Checks a design and fills in its defaults, once, so that the physics never has to. */
import { throwIfAny } from '../errors.js';
import type { Design } from '../loss/types.js';
import { windingOf } from '../machine/machine-winding.js';
import { type MagnetMaterial, magnetMaterials, sleeveMaterials } from '../machine/materials.js';
import type { Machine, MachineInput, SleeveLayer, SleeveLayerInput } from '../machine/types.js';
import { fieldProblems } from './field-problems.js';
import { MACHINE_CHECKS } from './machine-checks.js';
import { pointProblems } from './point-checks.js';
import type { LoadedDesign } from './types.js';

const DEFAULT_DENSITY_KG_PER_M3 = 7500;

function fillLayer(layer: SleeveLayerInput): SleeveLayer {
  const named = layer.material && sleeveMaterials[layer.material];
  return { ...layer, conductivitySPerM: (layer.conductivitySPerM ?? named?.conductivitySPerM) as number };
}

/** A property that neither the magnet nor its material gives stays undefined, for the checks to report. */
function fillMachine(input: MachineInput): Machine {
  const { winding, magnet, sleeve } = input;
  const named: Partial<MagnetMaterial> = (magnet.material && magnetMaterials[magnet.material]) ?? {};
  return {
    ...input,
    rotor: input.rotor ?? 'inner',
    winding: {
      ...winding,
      phases: winding.phases ?? 3,
      layers: winding.layers ?? 2,
      parallelPaths: winding.parallelPaths ?? 1,
    },
    magnet: {
      ...magnet,
      remanenceT: (magnet.remanenceT ?? named.remanenceT) as number,
      relativePermeability: (magnet.relativePermeability ?? named.relativePermeability) as number,
      resistivityOhmM: (magnet.resistivityOhmM ?? named.resistivityOhmM) as number,
      densityKgPerM3: magnet.densityKgPerM3 ?? named.densityKgPerM3 ?? DEFAULT_DENSITY_KG_PER_M3,
      remanencePercentPerK: magnet.remanencePercentPerK ?? named.remanencePercentPerK,
      circumferentialSegments: magnet.circumferentialSegments ?? 1,
      axialSegments: magnet.axialSegments ?? 1,
      glueLineMm: magnet.glueLineMm ?? 0,
    },
    sleeve: sleeve && (Array.isArray(sleeve) ? sleeve.map(fillLayer) : fillLayer(sleeve as SleeveLayerInput)),
  };
}

const within = (inner: string, outer: string): boolean =>
  inner === outer || inner.startsWith(`${outer}.`) || inner.startsWith(`${outer}[`);

/**
 * Throws an InputError that lists every problem. One fault must not hide another, so each check between fields runs
 * whenever the fields that it reads are sound.
 */
export function resolveDesign(input: LoadedDesign): Design {
  const found = fieldProblems(input);
  const problems = found.map((problem) => problem.message).filter((message) => message !== '');
  const faulty = found.map((problem) => problem.field);
  const sound = (field: string): boolean => !faulty.some((other) => within(field, other) || within(other, field));
  const misshapen = faulty.some((field) => /^(machine(\.(winding|magnet|sleeve(\[\d+])?))?)?$/.test(field));

  const machine = misshapen ? undefined : fillMachine(input.machine);
  for (const { needs, blames, problem } of machine ? MACHINE_CHECKS : []) {
    if (faulty.length > 0 && !needs.every((field) => sound(`machine.${field}`))) continue;
    const messages = problem(machine as Machine);
    if (messages === false) continue;
    problems.push(...(typeof messages === 'string' ? [messages] : messages));
    if (blames) faulty.push(`machine.${blames}`);
  }
  if (!faulty.some((field) => field === '' || field === 'operatingPoints')) {
    const fitMachine = sound('machine.winding.phases') && sound('machine.poles') ? machine : undefined;
    input.operatingPoints.forEach((point, i) => {
      if (faulty.length > 0 && !sound(`operatingPoints[${i}]`)) return;
      for (const problem of pointProblems(point, fitMachine)) problems.push(`operatingPoints[${i}]${problem}`);
    });
    if (sound('operatingPoints') && input.operatingPoints.every((point) => point.weight === 0)) {
      problems.push('operatingPoints all have weight 0. Give at least one a weight above 0.');
    }
  }
  throwIfAny(problems);

  const filled = machine as Machine;
  return {
    machine: { ...filled, winding: { ...filled.winding, coilPitch: windingOf(filled).coilPitch } },
    operatingPoints: input.operatingPoints.map((point) => ({ ...point, weight: point.weight ?? 1 })),
    model: { reactionField: input.model?.reactionField ?? true, endEffects: input.model?.endEffects ?? true },
  };
}
