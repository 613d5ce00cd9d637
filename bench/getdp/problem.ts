/**
 * The eddy-current problem for GetDP: the vector potential a, a moving band, and one field u for each conductor,
 * whose equation says that the conductor carries no net current.
 */
import { axialFill } from '../../src/machine/geometry.js';
import { workingRemanence } from '../../src/machine/materials.js';
import { abs, arg } from '../../src/math/complex.js';
import { TWO_PI } from '../../src/math/constants.js';
import { range } from '../../src/math/numbers.js';
import { REGION } from './regions.js';
import { type SetUp, VACUUM_PERMEABILITY } from './set-up.js';

/**
 * Backward differences of rising order, as weights of the newest potential and those before. The first step is static.
 * GetDP's own Crank–Nicolson would apply the new band to the old potential, and implicit Euler damps the ripple.
 */
const DIFFERENCES = [[0], [1, -1], [3 / 2, -2, 1 / 2], [11 / 6, -3, 3 / 2, -1 / 3], [25 / 12, -4, 3, -4 / 3, 1 / 4]];
const ORDER = DIFFERENCES.length - 1;

export const lossFile = (part: string): string => `${part}.txt`;

const region = (tags: readonly number[]): string => `Region[{${tags.join(', ')}}]`;

function polesIn({ machine, sector }: SetUp): number[] {
  return range(machine.poles / sector.copies);
}

/** The conductors whose losses are summed together, by name: each place across a pole, the sleeve and the hub. */
export function lossParts(setUp: SetUp): Map<string, number[]> {
  const { machine, rotor } = setUp;
  const parts = new Map<string, number[]>();
  for (const place of range(rotor.piecesAcross)) {
    parts.set(
      `place${place}`,
      polesIn(setUp).map((pole) => REGION.piece(pole, place)),
    );
  }
  const layers = rotor.sleeve.flatMap(({ conductivity }, i) => (conductivity > 0 ? [REGION.sleeve(i)] : []));
  if (layers.length > 0) parts.set('sleeve', layers);
  if (machine.hub && machine.hub.conductivitySPerM > 0) parts.set('hub', [REGION.hub]);
  return parts;
}

function groups(setUp: SetUp): string {
  const { machine, rotor, sector } = setUp;
  const parts = [...lossParts(setUp)];
  const pieces = parts.flatMap(([name, tags]) => (name.startsWith('place') ? tags : []));
  const conductors = parts.flatMap(([, tags]) => tags);
  const rings = [...rotor.sleeve.map((_, i) => REGION.sleeve(i)), ...(machine.hub ? [REGION.hub] : [])];
  return `Group {
  Magnets = ${region(pieces)};
  Conductors = ${region(conductors)};
  // A ring's currents cancel by themselves between sectors of opposite sign.
  Floating = ${region(sector.sign > 0 ? conductors : pieces)};
  Slots = ${region(range(machine.slots / sector.copies).map(REGION.slot))};
  StatorRim = ${region([REGION.statorRim])};
  RotorRim = ${region(range(sector.copies).map(REGION.rotorRim))};
  Band = MovingBand2D[${REGION.band}, StatorRim, RotorRim, ${sector.copies}];
  Rotor = ${region([REGION.rotorAir, ...pieces, ...rings])};
  Turning = Region[{Rotor, RotorRim}];
  Air = Region[{${[REGION.statorAir, REGION.rotorAir, ...rotor.sleeve.map((_, i) => REGION.sleeve(i))].join(', ')}, Slots, Band}];
  Domain = Region[{${REGION.statorAir}, Slots, Band, Rotor}];
}`;
}

/** Glue between pieces along the shaft dilutes the magnets' remanence and conductivity. */
function materials(setUp: SetUp): string[] {
  const { machine, rotor, speed, poleAngle } = setUp;
  const { magnet, hub } = machine;
  const fill = axialFill(rotor);
  const remanence = polesIn(setUp).map((pole) => {
    const axis = `${poleAngle + (TWO_PI * pole) / machine.poles} + ${speed} * $Time`;
    const direction = magnet.magnetisation === 'radial' ? 'Unit[XYZ[]]' : `Vector[Cos[${axis}], Sin[${axis}], 0]`;
    const pieces = range(rotor.piecesAcross).map((place) => REGION.piece(pole, place));
    return `br[${region(pieces)}] = ${(-1) ** pole * fill * workingRemanence(magnet)} * ${direction};`;
  });
  return [
    `nu[Air] = ${1 / VACUUM_PERMEABILITY};`,
    `nu[Magnets] = ${1 / (VACUUM_PERMEABILITY * magnet.relativePermeability)};`,
    `sigma[Magnets] = ${fill / magnet.resistivityOhmM};`,
    ...remanence,
    ...rotor.sleeve.map(({ conductivity }, i) => `sigma[${region([REGION.sleeve(i)])}] = ${conductivity};`),
    ...(hub
      ? [
          `nu[${region([REGION.hub])}] = ${1 / (VACUUM_PERMEABILITY * hub.relativePermeability)};`,
          `sigma[${region([REGION.hub])}] = ${hub.conductivitySPerM};`,
        ]
      : []),
  ];
}

/** Each slot's current is spread evenly over its body as meshed. */
function currentDensities({ machine, rotor, sector, currents, speed }: SetUp): string[] {
  return range(machine.slots / sector.copies).map((slot) => {
    const terms = currents.map(
      ({ order, ampereTurns }) =>
        `${abs(ampereTurns[slot])} * Cos[${order * rotor.polePairs * speed} * $Time + (${arg(ampereTurns[slot])})]`,
    );
    const tag = REGION.slot(slot);
    return `js[${region([tag])}] = Vector[0, 0, (${terms.join(' + ') || 0}) / SurfaceArea[]{${tag}}];`;
  });
}

function constraints({ sector: { copies, sign } }: SetUp): string[] {
  // GetDP clears a link's function when it reads `RegionRef`, so the function must come last.
  const link = (copy: number): string =>
    `Coefficient ${sign ** copy}; Function Rotate[XYZ[], 0, 0, ${(-TWO_PI * copy) / copies}];`;
  const rim = (copy: number): string => region([REGION.rotorRim(copy % copies)]);
  const cuts = `{ Region ${region([REGION.lastCut])}; Type Link; RegionRef ${region([REGION.firstCut])}; ${link(1)} }`;
  const rims = range(copies)
    .slice(1)
    .map(
      (copy) =>
        `{ Region ${rim(copy)}; SubRegion ${rim(copy + 1)}; Type Link;
    RegionRef ${rim(0)}; SubRegionRef ${rim(1)}; ${link(copy)} }`,
    );
  return [
    ...(sign > 0 ? [`{ Region ${region([REGION.gauge])}; Value 0; }`] : []),
    ...(copies > 1 ? [cuts] : []),
    ...rims,
  ];
}

export function getdpProblem(setUp: SetUp): string {
  const { stepAngle, speed, runInSteps, weights } = setUp;
  const step = stepAngle / speed;
  const steps = runInSteps + weights.length;
  const earlier = range(ORDER).map((i) => i + 1);
  const history = earlier.map((k) => `($TimeStep > ${k} ? $c${k} * {a}[${k}] : Vector[0, 0, 0])`).join(' + ');
  const startUp = DIFFERENCES.map((row, i) => {
    const values = range(ORDER + 1).map((k) => `$c${k} = ${(row[k] ?? 0) / step}`);
    return `Test[$TimeStep == ${i + 1}] { Evaluate[${values.join(', ')}]; }`;
  });
  const prints = [...lossParts(setUp)].map(
    ([name, tags]) =>
      `Print[loss[${region(tags)}], OnGlobal, Format Table, LastTimeStepOnly, File > "${lossFile(name)}"];`,
  );
  const over = (where: string): string => `In ${where}; Jacobian Plane; Integration Gauss;`;
  return `${groups(setUp)}
Function {
  ${[...materials(setUp), ...currentDensities(setUp)].join('\n  ')}
}
Constraint { { Name Potential; Case {
  ${constraints(setUp).join('\n  ')}
} } }
Jacobian { { Name Plane; Case { { Region All; Jacobian Vol; } } } { Name Rim; Case { { Region All; Jacobian Sur; } } } }
// Conductors are all quadrangles, so one point is exact for the triangles.
Integration { { Name Gauss; Case { { Type Gauss; Case {
  { GeoElement Line; NumberOfPoints 1; }
  { GeoElement Triangle; NumberOfPoints 1; }
  { GeoElement Quadrangle; NumberOfPoints 4; }
} } } } }
FunctionSpace {
  { Name Potential; Type Form1P;
    BasisFunction { { Name s; NameOfCoef an; Function BF_PerpendicularEdge;
      Support Region[{Domain, RotorRim}]; Entity NodesOf[All]; } }
    Constraint { { NameOfCoef an; EntityType NodesOf; NameOfConstraint Potential; } } }
  { Name Voltage; Type Form1P;
    BasisFunction { { Name s; NameOfCoef ur; Function BF_RegionZ; Support Floating; Entity Floating; } } }
}
Formulation { { Name Eddy; Type FemEquation;
  Quantity { { Name a; Type Local; NameOfSpace Potential; } { Name u; Type Local; NameOfSpace Voltage; } }
  Equation {
    Integral { [ nu[] * Dof{d a}, {d a} ]; ${over('Domain')} }
    // Only nodes that a term visits get an unknown, and the band has no elements yet when they are counted.
    Integral { [ 0 * Dof{a}, {a} ]; In RotorRim; Jacobian Rim; Integration Gauss; }
    Integral { [ -nu[] * br[], {d a} ]; ${over('Magnets')} }
    Integral { [ -js[], {a} ]; ${over('Slots')} }
    Integral { [ sigma[] * $c0 * Dof{a}, {a} ]; ${over('Conductors')} }
    Integral { [ sigma[] * (${history}), {a} ]; ${over('Conductors')} }
    Integral { [ sigma[] * Dof{u}, {a} ]; ${over('Floating')} }
    Integral { [ sigma[] * $c0 * Dof{a}, {u} ]; ${over('Floating')} }
    Integral { [ sigma[] * (${history}), {u} ]; ${over('Floating')} }
    Integral { [ sigma[] * Dof{u}, {u} ]; ${over('Floating')} }
  }
} }
Resolution { { Name Turn; System { { Name S; NameOfFormulation Eddy; } }
  Operation {
    InitMovingBand2D[Band]; MeshMovingBand2D[Band]; InitSolution[S];
    TimeLoopTheta[0, ${(steps - 0.5) * step}, ${step}, 1] {
      ${startUp.join('\n      ')}
      ChangeOfCoordinates[NodesOf[Turning], Rotate[XYZ[], 0, 0, ${stepAngle}]];
      MeshMovingBand2D[Band];
      Generate[S]; Solve[S];
      Test[$TimeStep > ${runInSteps}] { PostOperation[Losses]; }
    }
  }
} }
PostProcessing { { Name Eddy; NameOfFormulation Eddy; Quantity {
  { Name loss; Value { Integral { [ sigma[] * SquNorm[$c0 * {a} + ${history} + {u}] ]; ${over('Conductors')} } } }
} } }
PostOperation {
  { Name Losses; NameOfPostProcessing Eddy; Operation {
    ${prints.join('\n    ')}
  } }
  // Naming this on the command line makes GetDP keep all the earlier steps that the differences need.
  { Name KeepSteps; NameOfPostProcessing Eddy; Operation { } }
}
`;
}
