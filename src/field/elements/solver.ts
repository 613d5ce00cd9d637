/** The door to kernel/: Newton's method on one mesh, at one position of its rotor. The kernel holds one solver at a time. */
import { ELEMENT_SIZE } from '../../math/fronts.js';
import { type Address, type Inputs, Kernel } from '../../math/wasm.js';
import { QUADRATURE, shapeGradients, type Triangle } from './cell-mesh.js';
import { byTriangle, type Position } from './gap-band.js';
import bytes from './kernel-bytes.js';
import type { SectorMesh } from './sector-mesh.js';

interface Functions {
  prepare(): void;
  reserveFactor(): void;
  assemble(potential: Address, residual: Address, withTangent: boolean): void;
  factoriseFronts(matrices: Address): boolean;
  solveFronts(values: Address): void;
}

export interface Materials {
  /** From steel-curve.ts. */
  readonly curve: Float64Array;
  readonly magnetPermeability: number;
  /** Of a solid hub, which takes the place of the rotor's yoke. */
  readonly hubPermeability: number | undefined;
}

const kernel = new Kernel<Functions>(bytes);

/** Newton's method ends with a step whose energy is below this share of the field's. The next would be its square. */
const LAST_STEP = 1e-7;
const MOST_STEPS = 80;

function shapeOf(triangle: Triangle, { magnetPermeability, hubPermeability = Infinity }: Materials): number[] {
  const reluctivity = { air: 1, coil: 1, steel: 0, core: 1 / hubPermeability, magnet: 1 / magnetPermeability };
  const gradients = QUADRATURE.flatMap((shares) => shapeGradients(triangle, shares).flat());
  return [reluctivity[triangle.region.material], triangle.area / 3, ...gradients];
}

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** The mesh and its materials, as kernel/assembly.ts names them. */
export interface Model {
  readonly unknownCount: number;
  readonly unknowns: Int32Array;
  readonly inputs: Inputs & { readonly triangleCount: number };
}

export function modelOf(mesh: SectorMesh, materials: Materials): Model {
  const { stator, rotor, triangleCount, unknownCount } = mesh;
  const shapeIndices = [stator, rotor].flatMap(({ cell, copies }, part) =>
    copies.flatMap(() => cell.triangles.map((_, i) => i + part * stator.cell.triangles.length)),
  );
  const triangles = [...stator.cell.triangles, ...rotor.cell.triangles];
  const inputs = {
    triangleCount,
    signs: Float64Array.from(byTriangle(mesh, (copy) => copy.signs)),
    shapeOf: Int32Array.from(shapeIndices),
    shapes: Float64Array.from(triangles.flatMap((each) => shapeOf(each, materials))),
    curve: materials.curve,
    curvePieces: materials.curve.length / 5,
  };
  return { unknownCount, unknowns: byTriangle(mesh), inputs };
}

export class Solver {
  private readonly at: Record<'unknowns' | 'matrices' | 'potential' | 'residual' | 'pairs', Address>;
  private readonly size: number;
  private readonly elementCount: number;

  constructor({ unknownCount, unknowns, inputs }: Model, band: Position) {
    const elementCount = inputs.triangleCount + band.unknowns.length / ELEMENT_SIZE;
    kernel.reset();
    const reserve = (length: number): Address => kernel.call.reserve(8 * length);
    this.size = unknownCount;
    this.elementCount = elementCount;
    this.at = {
      unknowns: reserve((ELEMENT_SIZE * elementCount) / 2),
      matrices: reserve(21 * elementCount),
      potential: reserve(unknownCount),
      residual: reserve(unknownCount),
      pairs: reserve(2 * unknownCount),
    };
    kernel.integers.set(unknowns, this.at.unknowns / 4);
    kernel.integers.set(band.unknowns, this.at.unknowns / 4 + unknowns.length);
    kernel.reals.set(band.matrices, this.at.matrices / 8 + 21 * inputs.triangleCount);
    kernel.set({ ...inputs, ...band.plan, elementCount, unknowns: this.at.unknowns, matrices: this.at.matrices });
    kernel.call.prepare();
    kernel.call.reserveFactor();
  }

  /** The lower triangle of each element's part of the tangent. */
  elementMatrices(): Float64Array {
    return kernel.view(this.at.matrices, 21 * this.elementCount).slice();
  }

  factorise(): void {
    if (!kernel.call.factoriseFronts(this.at.matrices)) throw new Error('The finite elements gave a singular matrix.');
  }

  /** Solves the tangent of the last field for two loads, which lie side by side. */
  solveTangent(loads: Float64Array): Float64Array {
    kernel.reals.set(loads, this.at.pairs / 8);
    kernel.call.solveFronts(this.at.pairs);
    return kernel.view(this.at.pairs, loads.length).slice();
  }

  /** The load less the forces of `potential` + `share`·`step`. It also renews the tangent there, and holds until the next call. */
  private residual(load: Float64Array, potential: Float64Array, step: Float64Array, share: number): Float64Array {
    const trial = kernel.view(this.at.potential, this.size);
    for (let i = 0; i < trial.length; i++) trial[i] = potential[i] + share * step[i];
    kernel.reals.set(load, this.at.residual / 8);
    kernel.call.assemble(this.at.potential, this.at.residual, true);
    return kernel.view(this.at.residual, this.size);
  }

  private findStep(residual: Float64Array, step: Float64Array): void {
    this.factorise();
    const pairs = kernel.view(this.at.pairs, 2 * this.size);
    for (let i = 0; i < step.length; i++) pairs[2 * i] = pairs[2 * i + 1] = residual[i];
    kernel.call.solveFronts(this.at.pairs);
    for (let i = 0; i < step.length; i++) step[i] = pairs[2 * i];
  }

  /** The potential under a load, by Newton's method. The energy is convex, so each step is cut back to near its least. */
  solve(load: Float64Array, start: Float64Array): Float64Array {
    const potential = start.slice();
    const step = new Float64Array(this.size);
    let residual = this.residual(load, potential, step, 0);
    for (let count = 0; count < MOST_STEPS; count++) {
      this.findStep(residual, step);
      const descent = dot(residual, step);
      const isLast = descent <= LAST_STEP * dot(load, potential);
      let share = 1;
      for (let [low, high, trials] = [0, 1, 0]; !isLast && trials < 30; trials++) {
        residual = this.residual(load, potential, step, share);
        const slope = dot(residual, step) / descent;
        if (slope >= -0.5 && (share === 1 || slope <= 0.5)) break;
        if (slope > 0) low = share;
        else high = share;
        share = (low + high) / 2;
      }
      for (let i = 0; i < step.length; i++) potential[i] += share * step[i];
      if (isLast) return potential;
    }
    throw new Error(
      `The field in the steel did not converge in ${MOST_STEPS} steps. Check machine.iron's curve for kinks.`,
    );
  }
}
