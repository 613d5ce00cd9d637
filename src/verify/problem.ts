/**
 * The eddy-current problem for GetDP: the vector potential a, a moving band, and one field u for each conductor,
 * whose equation says that the conductor carries no net current. Only numbers are taken from the design, never text.
 */
import { MU0, TWO_PI } from '../math/constants.js';
import { power, range } from '../math/numbers.js';
import { gapRadius } from './band.js';
import { floatingRegions, lossParts, piecesIn } from './conductors.js';
import { FILES } from './files.js';
import { materials } from './materials.js';
import { REGION, region } from './regions.js';
import type { SetUp } from './set-up.js';
import { EARLIER_RATE, GUESS, resolution } from './stepping.js';

function groups(setUp: SetUp): string {
  const { machine, rotor, sector } = setUp;
  const pieces = piecesIn(setUp).map((piece) => piece.region);
  const conductors = [...lossParts(setUp).values()].flat();
  const rings = [...rotor.sleeve.map((_, i) => REGION.sleeve(i)), ...(machine.hub ? [REGION.hub] : [])];
  return `Group {
  Magnets = ${region(pieces)};
  Conductors = ${region(conductors)};
  Floating = ${region(floatingRegions(setUp))};
  Steel = ${region(machine.iron ? [REGION.statorSteel, REGION.rotorSteel] : [])};
  Slots = ${region(range(machine.slots / sector.copies).map(REGION.slot))};
  StatorRim = ${region([REGION.statorRim])};
  RotorRim = ${region(range(sector.copies).map(REGION.rotorRim))};
  Band = MovingBand2D[${REGION.band}, StatorRim, RotorRim, ${sector.copies}];
  Rotor = ${region([REGION.rotorAir, ...pieces, ...rings])};
  Turning = Region[{Rotor, RotorRim${machine.iron ? `, ${REGION.rotorSteel}` : ''}}];
  Air = Region[{${[REGION.statorAir, REGION.rotorAir, ...rotor.sleeve.map((_, i) => REGION.sleeve(i))].join(', ')}, Slots, Band}];
  Linear = Region[{${REGION.statorAir}, Slots, Band, Rotor}];
  Domain = Region[{Linear, Steel}];
}`;
}

function potentialConstraints({ machine, sector: { copies, sign } }: SetUp): string[] {
  // GetDP clears a link's function when it reads `RegionRef`, so the function must come last.
  const link = (copy: number): string =>
    `Coefficient ${power(sign, copy)}; Function Rotate[XYZ[], 0, 0, ${(-TWO_PI * copy) / copies}];`;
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
    ...(machine.iron || sign > 0
      ? [`{ Region ${region([machine.iron ? REGION.farFaces : REGION.gauge])}; Value 0; }`]
      : []),
    ...(copies > 1 ? [cuts] : []),
    ...rims,
  ];
}

/** Regions that are one conductor share one voltage. */
function voltageConstraints(setUp: SetUp): string[] {
  const floating = floatingRegions(setUp);
  return piecesIn(setUp).flatMap(({ region: own, joins }) =>
    joins && floating.includes(own)
      ? [
          `{ Region ${region([own])}; Type Link; RegionRef ${region([joins.region])}; Coefficient ${joins.sign}; Function XYZ[]; }`,
        ]
      : [],
  );
}

const over = (where: string, rule = 'Coarse'): string => `In ${where}; Jacobian Plane; Integration ${rule};`;

const integration = (name: string, trianglePoints: number): string => `{ Name ${name}; Case { { Type Gauss; Case {
    { GeoElement Line; NumberOfPoints 1; }
    { GeoElement Triangle; NumberOfPoints ${trianglePoints}; }
    { GeoElement Quadrangle; NumberOfPoints 4; }
  } } } }`;

const STEEL_TERMS = `
    Integral { [ tangent[${GUESS}] * Dof{d a}, {d a} ]; ${over('Steel')} }
    Integral { [ offset[${GUESS}], {d a} ]; ${over('Steel')} }`;

/** Figures are the whole machine's, in W and N·m. The torque is Maxwell's stress, averaged over the band (Arkkio's method). */
function outputs(setUp: SetUp): string {
  const scale = setUp.rotor.length * setUp.sector.copies;
  const stressToTorque = scale / (MU0 * (gapRadius(setUp, 1) - gapRadius(setUp, 2)));
  const field = `$c0 * {a} + ${EARLIER_RATE} + {u}`;
  const append = (quantity: string, file: string): string =>
    `Print[${quantity}, OnGlobal, Format TimeTable, LastTimeStepOnly, File > "${file}"];`;
  const losses = [...lossParts(setUp)].map(([name, tags]) => append(`loss[${region(tags)}]`, FILES.loss(name)));
  return `PostProcessing { { Name Eddy; NameOfFormulation Eddy; Quantity {
  { Name loss; Value { Integral { [ ${scale} * sigma[] * SquNorm[${field}] ]; ${over('Conductors', 'Fine')} } } }
  { Name torque; Value { Integral {
    [ ${stressToTorque} * (XYZ[] * {d a}) * CompZ[XYZ[] /\\ {d a}] / Norm[XYZ[]] ]; ${over('Band', 'Fine')} } } }
  { Name fluxDensity; Value { Term { [ {d a} ]; In Domain; Jacobian Plane; } } }
  { Name currentDensity; Value { Term { [ -sigma[] * CompZ[${field}] ]; In Conductors; Jacobian Plane; } } }
} } }
PostOperation {
  { Name Figures; NameOfPostProcessing Eddy; Operation {
    ${[...losses, append('torque[Band]', FILES.torque)].join('\n    ')}
  } }
  // Naming either of these on the command line makes GetDP keep all the earlier steps that the differences need.
  { Name KeepSteps; NameOfPostProcessing Eddy; Operation { } }
  { Name Maps; NameOfPostProcessing Eddy; Operation {
    Print[fluxDensity, OnElementsOf Domain, LastTimeStepOnly, File "${FILES.fluxDensity}"];
    Print[currentDensity, OnElementsOf Conductors, LastTimeStepOnly, File "${FILES.currentDensity}"];
  } }
}`;
}

export function getdpProblem(setUp: SetUp): string {
  return `${groups(setUp)}
Function {
  ${materials(setUp).join('\n  ')}
}
Constraint {
  { Name Potential; Case {
    ${potentialConstraints(setUp).join('\n    ')}
  } }
  { Name Voltage; Case {
    ${voltageConstraints(setUp).join('\n    ')}
  } }
}
Jacobian { { Name Plane; Case { { Region All; Jacobian Vol; } } } { Name Rim; Case { { Region All; Jacobian Sur; } } } }
// A triangle's flux density is constant, so it needs three points only for the eddy currents.
Integration {
  ${integration('Coarse', 1)}
  ${integration('Fine', 3)}
}
FunctionSpace {
  { Name Potential; Type Form1P;
    BasisFunction { { Name s; NameOfCoef an; Function BF_PerpendicularEdge;
      Support Region[{Domain, RotorRim}]; Entity NodesOf[All]; } }
    Constraint { { NameOfCoef an; EntityType NodesOf; NameOfConstraint Potential; } } }
  { Name Voltage; Type Form1P;
    BasisFunction { { Name s; NameOfCoef ur; Function BF_RegionZ; Support Floating; Entity Floating; } }
    Constraint { { NameOfCoef ur; EntityType Region; NameOfConstraint Voltage; } } }
}
Formulation { { Name Eddy; Type FemEquation;
  Quantity { { Name a; Type Local; NameOfSpace Potential; } { Name u; Type Local; NameOfSpace Voltage; } }
  Equation {
    Integral { [ nu[] * Dof{d a}, {d a} ]; ${over('Linear')} }${setUp.machine.iron ? STEEL_TERMS : ''}
    // Only nodes that a term visits get an unknown, and the band has no elements yet when they are counted.
    Integral { [ 0 * Dof{a}, {a} ]; In RotorRim; Jacobian Rim; Integration Coarse; }
    Integral { [ -nu[] * br[], {d a} ]; ${over('Magnets')} }
    Integral { [ -js[], {a} ]; ${over('Slots')} }
    Integral { [ sigma[] * $c0 * Dof{a}, {a} ]; ${over('Conductors', 'Fine')} }
    Integral { [ sigma[] * (${EARLIER_RATE}), {a} ]; ${over('Conductors', 'Fine')} }
    Integral { [ sigma[] * Dof{u}, {a} ]; ${over('Floating')} }
    Integral { [ sigma[] * $c0 * Dof{a}, {u} ]; ${over('Floating')} }
    Integral { [ sigma[] * (${EARLIER_RATE}), {u} ]; ${over('Floating')} }
    Integral { [ sigma[] * Dof{u}, {u} ]; ${over('Floating')} }
  }
} }
${resolution(setUp)}
${outputs(setUp)}
`;
}
