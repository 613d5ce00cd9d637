/**
 * The thin band of air that joins stator and rotor at any position, so that neither is meshed twice. Across it A is
 * linear in ln r. Wherever an edge of the stator faces one of the rotor, their six nodes form an element.
 */
import { TWO_PI } from '../../math/constants.js';
import { dissect, type ElementTree, type Patch } from '../../math/dissection.js';
import { ELEMENT_SIZE, type FrontPlan, planFronts } from '../../math/fronts.js';
import { logThickness } from '../../math/log-radius.js';
import { modulo } from '../../math/numbers.js';
import { gaussLegendre } from '../../math/quadrature.js';
import type { CellCopy, Part, SectorMesh } from './sector-mesh.js';

/** The mesh with its rotor at one angle. */
export interface Position {
  /** Six unknowns for each element of the band, and the lower triangle of its matrix. */
  readonly unknowns: Int32Array;
  readonly matrices: Float64Array;
  readonly plan: FrontPlan;
}

interface Edge {
  readonly copy: number;
  readonly unknowns: readonly number[];
  readonly signs: readonly number[];
  readonly from: number;
  readonly to: number;
}

function edgesOf({ cell, copies }: Part, turn: number, sign: number): Edge[] {
  return copies.flatMap(({ index, hand, unknowns, signs }, copy) =>
    (hand > 0 ? cell.bandEdges : cell.bandEdges.toReversed()).map(({ nodes, from, to }) => {
      const ordered = hand > 0 ? nodes : [nodes[1], nodes[0], nodes[2]];
      const axis = 2 * cell.angle * index + turn;
      return {
        copy,
        unknowns: ordered.map((node) => unknowns[node]),
        signs: ordered.map((node) => sign * signs[node]),
        from: axis + (hand > 0 ? from : -to),
        to: axis + (hand > 0 ? to : -from),
      };
    }),
  );
}

/** ∫ (b − a)²/depth + depth·(a′² + a′b′ + b′²)/3 over the angle that two edges share. */
function addMatrix(edges: readonly Edge[], from: number, to: number, depth: number, into: number[]): void {
  const start = into.length;
  for (let at = 0; at < 21; at++) into.push(0);
  const { nodes, weights } = gaussLegendre(3);
  for (let point = 0; point < 3; point++) {
    const angle = (from + to + nodes[point] * (to - from)) / 2;
    const values: number[] = [];
    const slopes: number[] = [];
    edges.forEach(({ from: first, to: last, signs }, side) => {
      const s = (angle - first) / (last - first);
      const jump = 1 - 2 * side;
      values.push(
        jump * signs[0] * (1 - s) * (1 - 2 * s),
        jump * signs[1] * s * (2 * s - 1),
        jump * signs[2] * 4 * s * (1 - s),
      );
      const perAngle = 1 / (last - first);
      slopes.push(
        perAngle * signs[0] * (4 * s - 3),
        perAngle * signs[1] * (4 * s - 1),
        perAngle * signs[2] * (4 - 8 * s),
      );
    });
    const weight = (weights[point] * (to - from)) / 2;
    for (let i = 0, at = start; i < ELEMENT_SIZE; i++)
      for (let j = 0; j <= i; j++)
        into[at++] +=
          weight * ((values[i] * values[j]) / depth + (depth * slopes[i] * slopes[j]) / (i < 3 === j < 3 ? 3 : 6));
  }
}

/** The six unknowns of every triangle, or what `pick` gives for them. */
export function byTriangle(mesh: SectorMesh, pick = (copy: CellCopy): ArrayLike<number> => copy.unknowns): Int32Array {
  const all = new Int32Array(ELEMENT_SIZE * mesh.triangleCount);
  let at = 0;
  for (const { cell, copies } of [mesh.stator, mesh.rotor])
    for (const values of copies.map(pick))
      for (const { nodes } of cell.triangles) for (const node of nodes) all[at++] = values[node];
  return all;
}

/** A cell as one patch of the dissection, with the unknowns on its rim. */
function patchOf(
  { cell }: Part,
  copy: CellCopy,
  place: number,
  band: { elements: number[]; unknowns: number[] },
): Patch {
  const onBand = new Set(cell.bandEdges.flatMap(({ nodes }) => nodes));
  const rim = copy.unknowns.filter(
    (unknown, node) => unknown >= 0 && (cell.isOnAxis[node] || cell.isOnBorder[node] || onBand.has(node)),
  );
  const own: ElementTree = { parts: [cell.tree], offset: copy.firstElement };
  const tree = band.elements.length > 0 ? { parts: [own, { elements: band.elements }] } : own;
  return { unknowns: [...rim, ...band.unknowns], places: [place], tree };
}

/** `rotorAngle` is that of the first north pole's axis from the first slot's. */
export function positionOf(mesh: SectorMesh, rotorAngle: number): Position {
  const { stator, rotor, triangleCount, unknownCount } = mesh;
  const { sectors, sign } = mesh.input.symmetry;
  const period = TWO_PI / sectors;
  const still = edgesOf(stator, 0, 1);
  const behind = Math.ceil((rotorAngle - rotor.cell.angle - still[0].from) / period);
  const turning = [behind, behind - 1].flatMap((back) =>
    edgesOf(rotor, rotorAngle - back * period, back % 2 === 0 ? 1 : sign),
  );
  const depth = logThickness(stator.bandRadius, rotor.bandRadius);
  const unknowns: number[] = [];
  const matrices: number[] = [];
  const bands = stator.copies.map(() => ({ elements: [] as number[], unknowns: [] as number[] }));
  for (let i = 0, j = 0; i < still.length && j < turning.length;) {
    const [a, b] = [still[i], turning[j]];
    const [from, to] = [Math.max(a.from, b.from), Math.min(a.to, b.to)];
    if (to - from > 1e-12) {
      bands[a.copy].elements.push(triangleCount + unknowns.length / ELEMENT_SIZE);
      bands[a.copy].unknowns.push(...b.unknowns);
      unknowns.push(...a.unknowns, ...b.unknowns);
      addMatrix([a, b], from, to, depth, matrices);
    }
    if (a.to < b.to) i++;
    else j++;
  }
  const placeOf = ({ cell }: Part, { index, hand }: CellCopy, turn: number): number =>
    modulo(cell.angle * (2 * index + hand / 2) + turn - still[0].from, period);
  const patches = [
    ...stator.copies.map((copy, i) => patchOf(stator, copy, placeOf(stator, copy, 0), bands[i])),
    ...rotor.copies.map((copy) =>
      patchOf(rotor, copy, placeOf(rotor, copy, rotorAngle), { elements: [], unknowns: [] }),
    ),
  ];
  const all = new Int32Array(ELEMENT_SIZE * triangleCount + unknowns.length);
  all.set(byTriangle(mesh));
  all.set(unknowns, ELEMENT_SIZE * triangleCount);
  const plan = planFronts(dissect(patches, unknownCount, 1), all, unknownCount);
  return { unknowns: Int32Array.from(unknowns), matrices: Float64Array.from(matrices), plan };
}
