/** The smallest sector in which the field repeats: half a slot and half a pole, each mirrored and repeated. */
import { pointIn, thicknessAt } from '../../machine/magnet-body.js';
import type { Outline } from '../../machine/outline.js';
import { type PoleDimensions, poleMagnets, poleOutline } from '../../machine/pole-outline.js';
import { type StatorDimensions, statorOutline, statorRadius } from '../../machine/stator-outline.js';
import type { Symmetry } from '../../machine/symmetry.js';
import { METRES_PER_MM, TWO_PI } from '../../math/constants.js';
import { power } from '../../math/numbers.js';
import { stage } from '../../math/stage.js';
import { TooLarge } from '../too-large.js';
import { type CellMesh, type Grading, meshCell } from './cell-mesh.js';

export interface MeshInput {
  readonly stator: StatorDimensions;
  readonly pole: PoleDimensions;
  /** The radius of the rotor's surface, over any sleeve. */
  readonly surface: number;
  readonly symmetry: Symmetry;
  /** 2 halves every size. */
  readonly fineness: number;
  /** Whether the flux density is to be read near the magnets' corners, which a loss does not need. */
  readonly resolvesMagnets?: boolean;
}

/** One half of a slot pitch or of a pole. */
export interface CellCopy {
  /** Which slot or pole. */
  readonly index: number;
  /** −1 for the mirrored half, which lies at negative angles from the axis. */
  readonly hand: 1 | -1;
  /** For each node of the cell: its unknown, or −1 if it is held at zero, and the sign with which it takes that. */
  readonly unknowns: Int32Array;
  readonly signs: Int8Array;
  readonly firstElement: number;
}

/** The stator or the rotor, in its own frame. The first slot's or north pole's axis is at angle 0. */
export interface Part {
  readonly cell: CellMesh;
  /** By rising angle. */
  readonly copies: readonly CellCopy[];
  readonly bandRadius: number;
  /** The field's sign from this sector to the next. */
  readonly sign: number;
}

export interface SectorMesh {
  readonly input: MeshInput;
  readonly stator: Part;
  readonly rotor: Part;
  readonly unknownCount: number;
  readonly triangleCount: number;
}

/** A larger mesh would take minutes for each field, and more memory than a worker has. */
export const MOST_UNKNOWNS = 150_000;
/** The band's share of the air gap. */
const BAND_SHARE = 0.2;
/** For a rotor whose bridges saturate, or whose magnets' flux density is read at points. */
const FINER_ROTOR = 1.5;

const statorCells = stage(
  ({ stator, grading }: { stator: StatorDimensions; grading: Grading }) => meshCell(statorOutline(stator), grading),
  { budget: 4 },
);

function refuseLarge(unknowns: number, { symmetry, fineness }: MeshInput): void {
  if (unknowns <= MOST_UNKNOWNS) return;
  const cure = fineness > 0.5 ? 'Lower model.mesh, or leave' : 'Leave';
  throw new TooLarge(
    `machine.iron needs a mesh of about ${Math.round(unknowns / 1000)},000 unknowns at model.mesh ${fineness}, and the limit is ` +
      `${MOST_UNKNOWNS / 1000},000. This winding repeats ${symmetry.sectors} times round the machine. ${cure} machine.iron out.`,
  );
}

function gradings(input: MeshInput): { stator: Grading; rotor: Grading } {
  const { stator, pole, surface, symmetry, fineness } = input;
  const bore = statorRadius(stator, 0);
  const pitch = (TWO_PI * bore) / Math.max(stator.slots, 2 * pole.polePairs);
  const wanted = Math.max(1.15 * Math.abs(bore - surface), (stator.slot.openingMm * METRES_PER_MM) / 4);
  const gapSize = Math.min(wanted, pitch / 8);
  // Each element along the gap brings about 30 unknowns, so a mesh that is far too large is refused unmade.
  refuseLarge((30 * TWO_PI * bore * power(fineness, 1.5)) / (gapSize * symmetry.sectors), input);
  const halfBand = (pole.side * Math.min(BAND_SHARE * Math.abs(bore - surface), gapSize / 4)) / (2 * fineness);
  const shared = { gap: [bore, surface] as const, gapSize, fineness };
  const middle = (bore + surface) / 2;
  const statorSize = Math.max(stator.slot.toothWidthMm, stator.statorYokeMm) * METRES_PER_MM;
  const rotorSize = Math.max(pole.thickness, Math.min(pole.rotorYokeMm * METRES_PER_MM, surface / pole.polePairs));
  return {
    stator: { ...shared, bandRadius: middle + halfBand, largestSize: Math.max(gapSize, 0.55 * statorSize) },
    rotor: {
      ...shared,
      fineness: fineness * (input.resolvesMagnets || pole.buried ? FINER_ROTOR : 1),
      bandRadius: middle - halfBand,
      largestSize: Math.max(gapSize, 0.5 * rotorSize),
    },
  };
}

function rotorOutline({ pole, resolvesMagnets }: MeshInput): Outline {
  const outline = poleOutline(pole);
  if (!resolvesMagnets) return outline;
  const corners = poleMagnets(pole).flatMap((body) =>
    [-1, 1].flatMap((across) =>
      [-1, 1].map((through) => ({ at: pointIn(body, across, through), size: thicknessAt(body, 0) / 6 })),
    ),
  );
  return { ...outline, sharpCorners: [...outline.sharpCorners, ...corners] };
}

export function meshSector(input: MeshInput): SectorMesh {
  const { sectors, sign } = input.symmetry;
  let [unknownCount, triangleCount] = [0, 0];
  function repeat(cell: CellMesh, count: number, bandRadius: number): Part {
    const copies: CellCopy[] = [];
    for (let i = 0; i < 2 * count; i++) {
      const hand = i % 2 === 0 ? -1 : 1;
      const signs = new Int8Array(cell.points.length).fill(1);
      const unknowns = Int32Array.from(cell.points, (_, node) => {
        if (cell.isHeld[node]) return -1;
        if (i > 0 && (hand > 0 ? cell.isOnAxis : cell.isOnBorder)[node]) return copies[i - 1].unknowns[node];
        if (i < 2 * count - 1 || !cell.isOnBorder[node]) return unknownCount++;
        signs[node] = sign;
        return copies[0].unknowns[node];
      });
      copies.push({ index: i >> 1, hand, unknowns, signs, firstElement: triangleCount });
      triangleCount += cell.triangles.length;
      refuseLarge(i === 0 ? 2 * count * cell.points.length : 0, input);
    }
    return { cell, copies, bandRadius, sign };
  }
  const grading = gradings(input);
  const statorCell = statorCells({ stator: input.stator, grading: grading.stator });
  const stator = repeat(statorCell, input.stator.slots / sectors, grading.stator.bandRadius);
  const rotorCell = meshCell(rotorOutline(input), grading.rotor);
  const rotor = repeat(rotorCell, (2 * input.pole.polePairs) / sectors, grading.rotor.bandRadius);
  refuseLarge(unknownCount, input);
  return { input, stator, rotor, unknownCount, triangleCount };
}
