/** Checks a design and fills in its defaults, once, so that the physics never has to. */
import { throwIfAny } from '../errors.js';
import type { Design } from '../evaluate/types.js';
import { cylinderRadiusMm, isOnePiece } from '../machine/cylinder.js';
import { windingOf } from '../machine/machine-winding.js';
import { type MagnetMaterial, magnetMaterials, type SleeveMaterial, sleeveMaterials } from '../machine/materials.js';
import { steelName, steels } from '../machine/steels.js';
import type {
  BhCurve,
  Iron,
  IronInput,
  Machine,
  MachineInput,
  Magnet,
  SleeveLayer,
  SleeveLayerInput,
  WindingInput,
  WindingSpec,
} from '../machine/types.js';
import type { OperatingPoint } from '../supply/types.js';
import { withListedNames } from './choices.js';
import { fieldProblems } from './field-problems.js';
import { MACHINE_CHECKS } from './machine-checks.js';
import { pointProblems } from './point-checks.js';
import type { LoadedDesign } from './types.js';
import { assumesTypicalMounting, mountingAssumption, TYPICAL_MOUNTING } from './typical-mounting.js';

const DEFAULT_DENSITY_KG_PER_M3 = 7500;
const DEFAULT_SQUARENESS = 0.9;

/** Has every field of T, so that a new one cannot be left out of a copy. */
type Whole<T> = T & Record<keyof T, unknown>;

function fillLayer(layer: SleeveLayerInput): Whole<SleeveLayer> {
  const named: SleeveMaterial | undefined = layer.material && sleeveMaterials[layer.material];
  return {
    name: layer.name,
    thicknessMm: layer.thicknessMm,
    material: layer.material,
    conductivitySPerM: (layer.conductivitySPerM ?? named?.conductivitySPerM) as number,
    thermalConductivityWPerMK: layer.thermalConductivityWPerMK ?? named?.thermalConductivityWPerMK,
    youngsModulusGPa: layer.youngsModulusGPa ?? named?.youngsModulusGPa,
    radialModulusGPa: layer.radialModulusGPa ?? named?.radialModulusGPa,
    poissonRatio: layer.poissonRatio ?? named?.poissonRatio,
    densityKgPerM3: layer.densityKgPerM3 ?? named?.densityKgPerM3,
    expansionPerK: layer.expansionPerK ?? named?.expansionPerK,
    strengthMPa: layer.strengthMPa ?? named?.strengthMPa,
  };
}

function fillMagnet(machine: MachineInput): Whole<Magnet> {
  const { magnet } = machine;
  const typical = assumesTypicalMounting(machine) ? TYPICAL_MOUNTING : undefined;
  const named: Partial<MagnetMaterial> | undefined = magnet.material && magnetMaterials[magnet.material];
  const coercivityKAPerM = magnet.coercivityKAPerM ?? named?.coercivityKAPerM;
  const isCylinder = magnet.shape === 'cylinder';
  return {
    shape: magnet.shape,
    thicknessMm: (magnet.thicknessMm ?? (isCylinder ? cylinderRadiusMm(machine) : undefined)) as number,
    arcFraction: (magnet.arcFraction ?? (isOnePiece(magnet) ? 1 : undefined)) as number,
    magnetisation: (magnet.magnetisation ?? (isCylinder ? 'parallel' : undefined)) as Magnet['magnetisation'],
    widthMm: magnet.widthMm,
    material: magnet.material,
    remanenceT: (magnet.remanenceT ?? named?.remanenceT) as number,
    relativePermeability: (magnet.relativePermeability ?? named?.relativePermeability) as number,
    resistivityOhmM: (magnet.resistivityOhmM ?? named?.resistivityOhmM) as number,
    densityKgPerM3: magnet.densityKgPerM3 ?? named?.densityKgPerM3 ?? DEFAULT_DENSITY_KG_PER_M3,
    temperatureC: magnet.temperatureC,
    remanencePercentPerK: magnet.remanencePercentPerK ?? named?.remanencePercentPerK,
    circumferentialSegments: magnet.circumferentialSegments ?? 1,
    axialSegments: magnet.axialSegments ?? 1,
    glueLineMm: magnet.glueLineMm ?? 0,
    resistivityPercentPerK: magnet.resistivityPercentPerK ?? named?.resistivityPercentPerK,
    coercivityKAPerM,
    coercivityPercentPerK: magnet.coercivityPercentPerK ?? named?.coercivityPercentPerK,
    squareness: magnet.squareness ?? (coercivityKAPerM === undefined ? undefined : DEFAULT_SQUARENESS),
    bondLineMm: magnet.bondLineMm ?? typical?.bondLineMm,
    thermalConductivityWPerMK:
      magnet.thermalConductivityWPerMK ?? named?.thermalConductivityWPerMK ?? typical?.thermalConductivityWPerMK,
    glueConductivityWPerMK: magnet.glueConductivityWPerMK ?? typical?.glueConductivityWPerMK,
  };
}

function fillIron({ material, bhCurve, stackingFactor, statorYokeMm, rotorYokeMm }: IronInput): Whole<Iron> {
  const name = steelName(material);
  const named = name && steels[name];
  return {
    material: name,
    bhCurve: bhCurve as BhCurve | undefined,
    stackingFactor: stackingFactor ?? named?.stackingFactor ?? 1,
    statorYokeMm,
    rotorYokeMm,
  };
}

function fillWinding(winding: WindingInput): Whole<WindingSpec> {
  const {
    phases = 3,
    coilPitch,
    turnsPerCoil,
    parallelPaths = 1,
    slotTable,
    resistanceOhm,
    fillFactor,
    temperatureC,
  } = winding;
  const oneSideEach = Array.isArray(slotTable) && slotTable.every((sides) => !/\S[\s,]+\S/.test(sides));
  return {
    phases,
    layers: winding.layers ?? (oneSideEach ? 1 : 2),
    coilPitch,
    turnsPerCoil,
    parallelPaths,
    connection: winding.connection,
    slotTable,
    resistanceOhm,
    fillFactor,
    temperatureC,
  };
}

/**
 * A property that neither the magnet nor its material gives stays undefined, for the checks to report. Fields are
 * named one by one, since spreading them costs a search a tenth of its time.
 */
function fillMachine(input: MachineInput): Whole<Machine> {
  const { sleeve } = input;
  return {
    slots: input.slots,
    poles: input.poles,
    rotor: input.rotor ?? 'inner',
    statorRadiusMm: input.statorRadiusMm,
    airGapMm: input.airGapMm,
    stackLengthMm: input.stackLengthMm,
    slot: input.slot,
    winding: fillWinding(input.winding),
    magnet: fillMagnet(input),
    sleeve: sleeve && (Array.isArray(sleeve) ? sleeve.map(fillLayer) : fillLayer(sleeve as SleeveLayerInput)),
    hub: input.hub,
    iron: input.iron && fillIron(input.iron),
    inset: input.inset,
    buried: input.buried,
    cooling: input.cooling,
    retention: input.retention,
  };
}

const within = (inner: string, outer: string): boolean =>
  inner === outer || inner.startsWith(`${outer}.`) || inner.startsWith(`${outer}[`);

/**
 * Throws an InputError that lists every problem. One fault must not hide another, so each check between fields runs
 * whenever the fields that it reads are sound. `fieldsAreSound` vouches that the design fits the schema.
 */
export function resolveDesign(input: LoadedDesign, fieldsAreSound = false): Design {
  const found = fieldsAreSound ? [] : fieldProblems(input);
  // A choice in other letter case fails the schema, so a sound design never pays for this walk.
  const relisted = found.length > 0 ? withListedNames(input) : input;
  if (relisted !== input) return resolveDesign(relisted);
  const problems = found.map((problem) => problem.message).filter((message) => message !== '');
  const faulty = found.map((problem) => problem.field);
  const sound = (field: string): boolean => !faulty.some((other) => within(field, other) || within(other, field));
  const misshapen = faulty.some((field) => /^(machine(\.(winding|magnet|iron|sleeve(\[\d+])?))?)?$/.test(field));

  const machine = misshapen ? undefined : fillMachine(input.machine);
  for (const { needs, blames, problem } of machine ? MACHINE_CHECKS : []) {
    if (faulty.length > 0 && !needs.every((field) => sound(`machine.${field}`))) continue;
    const messages = problem(machine as Machine);
    if (messages === false || messages.length === 0) continue;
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
  (filled.winding as { coilPitch?: number }).coilPitch ??= windingOf(filled).coilPitch;
  return {
    machine: filled,
    operatingPoints: input.operatingPoints.map((point) =>
      point.weight === undefined ? Object.assign({}, point, { weight: 1 }) : (point as OperatingPoint),
    ),
    model: {
      reactionField: input.model?.reactionField ?? true,
      endEffects: input.model?.endEffects ?? true,
      ...(input.model?.mesh !== undefined && { mesh: input.model.mesh }),
    },
    ...(assumesTypicalMounting(input.machine) && { assumptions: [mountingAssumption(filled.magnet)] }),
  };
}
