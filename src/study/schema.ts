/** Each field's type and bounds. What depends on several fields is checked in machine-checks.ts and point-checks.ts. */
import * as z from 'zod/mini';
import { optional, strictObject } from 'zod/mini';
import { magnetMaterials, sleeveMaterials } from '../machine/materials.js';
import { steelName, steels } from '../machine/steels.js';
import type { Buried, MachineInput } from '../machine/types.js';
import type { OperatingPointInput } from '../supply/types.js';

export const LIMITS = {
  slots: 1000,
  poles: 1000,
  across: 200,
  along: 1000,
  layers: 8,
  harmonics: 1000,
  points: 500,
  curvePoints: 2000,
  blocks: 12,
  pockets: 24,
  pocketCorners: 200,
  mesh: 4,
};

const between = (min: number, max: number): z.ZodMiniNumber => z.number().check(z.gte(min), z.lte(max));
const positive = (max: number): z.ZodMiniNumber => z.number().check(z.gt(0), z.lte(max));
const count = (min: number, max: number): z.ZodMiniNumber => z.int().check(z.gte(min), z.lte(max));
const namesOf = <T extends object>(table: T): (keyof T & string)[] => Object.keys(table) as (keyof T & string)[];
const length = positive(20_000);
const conductivity = between(0, 1e10);
const angle = between(-720, 720);
const current = between(0, 1e6);
const probeScale = between(-1e6, 1e6);
const temperature = between(-273, 550);
const thermalConductivity = between(0.001, 5000);
const modulus = between(0.01, 1500);

const sleeveLayer = strictObject({
  thicknessMm: between(0, 1000),
  material: optional(z.enum(namesOf(sleeveMaterials))),
  conductivitySPerM: optional(conductivity),
  name: optional(z.string()),
  thermalConductivityWPerMK: optional(thermalConductivity),
  youngsModulusGPa: optional(modulus),
  radialModulusGPa: optional(modulus),
  poissonRatio: optional(between(0, 0.5)),
  densityKgPerM3: optional(between(100, 25_000)),
  expansionPerK: optional(between(-1e-4, 1e-3)),
  strengthMPa: optional(between(1, 20_000)),
});

const polePoint = z.tuple([between(-20_000, 20_000), between(-20_000, 20_000)]);
const buriedBlock = strictObject({
  centreMm: polePoint,
  directionDeg: angle,
  widthMm: optional(length),
  thicknessMm: optional(length),
});
const pocket = z.array(polePoint).check(z.minLength(3), z.maxLength(LIMITS.pocketCorners));

/** Both forms in one, so that a misspelt field is named as such. buried-checks.ts tells them apart. */
const buried = strictObject({
  angleDeg: optional(between(10, 180)),
  bridgeMm: optional(positive(1000)),
  ribMm: optional(between(0, 1000)),
  blocks: optional(z.array(buriedBlock).check(z.minLength(1), z.maxLength(LIMITS.blocks))),
  pockets: optional(z.array(pocket).check(z.maxLength(LIMITS.pockets))),
}) as z.ZodMiniType<Buried>;

const machine = strictObject({
  slots: count(3, LIMITS.slots),
  poles: count(2, LIMITS.poles),
  rotor: optional(z.enum(['inner', 'outer'])),
  statorRadiusMm: length,
  airGapMm: length,
  stackLengthMm: length,
  slot: strictObject({
    openingMm: length,
    openingDepthMm: between(0, 1000),
    depthMm: length,
    toothWidthMm: length,
    taperMm: optional(between(0, 1000)),
  }),
  winding: strictObject({
    phases: optional(z.literal([3, 5, 6])),
    layers: optional(z.literal([1, 2])),
    coilPitch: optional(count(1, LIMITS.slots)),
    turnsPerCoil: positive(1e5),
    parallelPaths: optional(count(1, LIMITS.slots)),
    connection: optional(z.enum(['star', 'delta'])),
    slotTable: optional(z.array(z.string()).check(z.maxLength(LIMITS.slots))),
    resistanceOhm: optional(between(0, 1e4)),
    fillFactor: optional(between(0.01, 1)),
    temperatureC: optional(between(-200, 550)),
  }),
  magnet: strictObject({
    shape: optional(z.enum(['arc', 'ring', 'block', 'loaf', 'cylinder'])),
    thicknessMm: optional(length),
    arcFraction: optional(positive(1)),
    magnetisation: optional(z.enum(['radial', 'parallel', 'halbach'])),
    widthMm: optional(length),
    material: optional(z.enum(namesOf(magnetMaterials))),
    remanenceT: optional(between(0, 3)),
    relativePermeability: optional(between(1, 10)),
    resistivityOhmM: optional(between(1e-8, 1e15)),
    densityKgPerM3: optional(between(1000, 20_000)),
    temperatureC: optional(temperature),
    remanencePercentPerK: optional(between(-1, 1)),
    circumferentialSegments: optional(count(1, LIMITS.across)),
    axialSegments: optional(count(1, LIMITS.along)),
    glueLineMm: optional(between(0, 100)),
    resistivityPercentPerK: optional(between(-1, 1)),
    coercivityKAPerM: optional(between(40, 5000)),
    coercivityPercentPerK: optional(between(-2, 2)),
    squareness: optional(positive(1)),
    bondLineMm: optional(between(0, 10)),
    thermalConductivityWPerMK: optional(thermalConductivity),
    glueConductivityWPerMK: optional(thermalConductivity),
  }),
  sleeve: optional(z.union([sleeveLayer, z.array(sleeveLayer).check(z.maxLength(LIMITS.layers))])),
  hub: optional(strictObject({ conductivitySPerM: conductivity, relativePermeability: between(1, 1e9) })),
  iron: optional(
    strictObject({
      material: optional(
        z.pipe(
          z.transform((name) => steelName(name) ?? name),
          z.enum(namesOf(steels)),
        ),
      ),
      bhCurve: optional(
        z.union([z.string(), z.array(z.tuple([z.number(), z.number()])).check(z.maxLength(LIMITS.curvePoints))]),
      ),
      stackingFactor: optional(between(0.5, 1)),
      statorYokeMm: length,
      rotorYokeMm: length,
    }),
  ),
  inset: optional(strictObject({ heightMm: length, clearanceMm: between(0, 1000) })),
  buried: optional(buried),
  cooling: optional(
    strictObject({
      statorTemperatureC: temperature,
      gapWPerM2K: optional(positive(1e6)),
      coreKPerW: optional(positive(1e6)),
      coolantTemperatureC: optional(temperature),
      coupled: optional(z.boolean()),
    }),
  ),
  retention: optional(
    strictObject({ interferenceMm: between(0, 20), temperatureC: temperature, overspeed: between(1, 5) }),
  ),
}) satisfies z.ZodMiniType<MachineInput>;

const harmonic = strictObject({
  order: optional(positive(1e6)),
  frequencyHz: optional(positive(1e8)),
  sequence: z.literal(['positive', 'negative', 1, -1, 2, -2, 5, -5]),
  peakA: current,
  phaseDeg: optional(angle),
});

const operatingPoint = strictObject({
  speedRpm: between(0, 2e6),
  currentPeakA: optional(current),
  currentRmsA: optional(current),
  torqueNm: optional(between(-1e9, 1e9)),
  currentAngleDeg: optional(z.union([angle, z.literal('least-current')])),
  harmonics: optional(z.array(harmonic).check(z.maxLength(LIMITS.harmonics))),
  inverter: optional(
    strictObject({
      dcLinkV: positive(1e5),
      maxCurrentPeakA: optional(positive(1e6)),
      switchingHz: positive(1e6),
      modulation: optional(z.enum(['sine', 'space-vector'])),
      resistanceOhm: optional(between(0, 1e4)),
      extraInductanceH: optional(between(0, 1)),
    }),
  ),
  sixStep: optional(
    strictObject({
      dcLinkV: optional(positive(1e5)),
      voltageAngleDeg: optional(angle),
      resistanceOhm: optional(between(0, 1e4)),
      extraInductanceH: optional(between(0, 1)),
    }),
  ),
  blockCurrent: optional(strictObject({ dcCurrentA: optional(current), commutationDeg: between(0, 60) })),
  rectifier: optional(
    strictObject({
      dcCurrentA: current,
      firingAngleDeg: optional(between(0, 170)),
      overlapDeg: optional(between(0, 60)),
      extraInductanceH: optional(between(0, 1)),
    }),
  ),
  currentWaveform: optional(
    z.union([
      strictObject({
        file: z.string(),
        columns: optional(z.array(z.string()).check(z.maxLength(6))),
        amperesPerVolt: optional(z.union([probeScale, z.array(probeScale).check(z.maxLength(6))])),
        currentAngleDeg: optional(angle),
      }),
      z.string(),
    ]),
  ),
  faultCurrentPeakA: optional(current),
  weight: optional(between(0, 1e12)),
}) satisfies z.ZodMiniType<OperatingPointInput>;

export const designSchema = strictObject({
  machine,
  operatingPoints: z.array(operatingPoint).check(z.minLength(1), z.maxLength(LIMITS.points)),
  model: optional(
    strictObject({
      reactionField: optional(z.boolean()),
      endEffects: optional(z.boolean()),
      mesh: optional(between(0.5, LIMITS.mesh)),
    }),
  ),
});

export type Path = readonly PropertyKey[];

function forms(schema: z.core.$ZodType): z.core.$ZodType[] {
  if (schema instanceof z.ZodMiniOptional) return forms(schema.def.innerType);
  return schema instanceof z.ZodMiniUnion ? schema.def.options.flatMap(forms) : [schema];
}

function formsAt(path: Path): z.core.$ZodType[] {
  return path.reduce<z.core.$ZodType[]>(
    (schemas, key) =>
      schemas.flatMap((schema) => {
        if (schema instanceof z.ZodMiniArray) return typeof key === 'number' ? forms(schema.def.element) : [];
        return schema instanceof z.ZodMiniObject && Object.hasOwn(schema.shape, key)
          ? forms(schema.shape[key as string])
          : [];
      }),
    [designSchema],
  );
}

export function isField(path: Path): boolean {
  return formsAt(path).length > 0;
}

/** Returns the test of whether a value fits the field at `path`. */
export function fitsField(path: Path): (value: unknown) => boolean {
  const schemas = formsAt(path);
  return (value) => schemas.some((schema) => z.safeParse(schema, value).success);
}

/** The names among which the field at `path` chooses. */
export function choicesAt(path: Path): string[] {
  return formsAt(path)
    .flatMap((schema) =>
      schema instanceof z.ZodMiniEnum || schema instanceof z.ZodMiniLiteral ? [...schema._zod.values] : [],
    )
    .filter((value) => typeof value === 'string');
}

/** The names of the fields inside the one at `path`. */
export function fieldsAt(path: Path): string[] {
  return formsAt(path).flatMap((schema) => (schema instanceof z.ZodMiniObject ? Object.keys(schema.shape) : []));
}
