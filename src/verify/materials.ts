/** The materials and sources of the problem, as GetDP's functions. */
import { axialFill } from '../machine/geometry.js';
import { workingRemanence } from '../machine/materials.js';
import { angleOf } from '../machine/outline.js';
import type { Iron } from '../machine/types.js';
import { abs, arg } from '../math/complex.js';
import { MU0, TWO_PI } from '../math/constants.js';
import { power, range } from '../math/numbers.js';
import { type Piece, piecesIn } from './conductors.js';
import { REGION, region } from './regions.js';
import type { SetUp } from './set-up.js';
import { steelTable } from './steel-table.js';

/** The angle of a piece's remanence in the stator's frame. In an arc it turns by 1 − twist times the angle from the axis. */
function remanenceAngle({ machine, speed, poleAngle }: SetUp, { pole, body }: Piece): string {
  const axis = `(${poleAngle + (TWO_PI * pole) / machine.poles} + ${speed} * $Time)`;
  if (body.kind === 'flat') return `${axis} + (${angleOf(body.magnetisation)})`;
  return body.twist === 1 ? axis : `(${body.twist}) * ${axis} + (${1 - body.twist}) * Atan2[Y[], X[]]`;
}

/** Glue between pieces along the shaft dilutes the magnets' remanence and conductivity. */
function linearMaterials(setUp: SetUp): string[] {
  const { machine, rotor } = setUp;
  const { magnet, hub } = machine;
  const fill = axialFill(rotor);
  const remanence = piecesIn(setUp).map((piece) => {
    const strength = power(-1, piece.pole) * fill * workingRemanence(magnet);
    return `br[${region([piece.region])}] = ${strength} * towards[${remanenceAngle(setUp, piece)}];`;
  });
  return [
    'towards[] = Vector[Cos[$1], Sin[$1], 0];',
    `nu[Air] = ${1 / MU0};`,
    `nu[Magnets] = ${1 / (MU0 * magnet.relativePermeability)};`,
    `sigma[Magnets] = ${fill / magnet.resistivityOhmM};`,
    ...remanence,
    ...rotor.sleeve.map(({ conductivity }, i) => `sigma[${region([REGION.sleeve(i)])}] = ${conductivity};`),
    ...(hub
      ? [
          `nu[${region([REGION.hub])}] = ${1 / (MU0 * hub.relativePermeability)};`,
          `sigma[${region([REGION.hub])}] = ${hub.conductivitySPerM};`,
        ]
      : []),
  ];
}

/** Near a flux density b₀, the steel's field strength is tangent[b₀]·b + offset[b₀]. */
function steel(iron: Iron): string[] {
  return [
    `curve() = {${steelTable(iron).flat().join(', ')}};`,
    'chord[] = InterpolationLinear[$1]{curve()} / $1;',
    'slope[] = dInterpolationLinear[$1]{curve()};',
    'size[] = Norm[$1] + 1e-9;',
    'stiffness[] = $2 * TensorDiag[1, 1, 1] + ($3 - $2) * SquDyadicProduct[$1];',
    'tangentAt[] = stiffness[$1 / $2, chord[$2], slope[$2]];',
    'tangent[] = tangentAt[$1, size[$1]];',
    'offset[] = (chord[size[$1]] - slope[size[$1]]) * $1;',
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

export function materials(setUp: SetUp): string[] {
  const { iron } = setUp.machine;
  return [...linearMaterials(setUp), ...(iron ? steel(iron) : []), ...currentDensities(setUp)];
}
