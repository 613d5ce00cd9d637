/**
 * What the field that leaks in at the stack's ends does to each row of pieces.
 *
 * A row is taken as a flat plate, whose stream function obeys λ²ψ − ψ″ = B along the shaft and vanishes at the cuts.
 * Its loss goes as ∫ conj(B)·ψ. Linear elements give that integral with the leak and without it, and the piece's own
 * loss under the mean wave is scaled by their ratio.
 */
import { Complexes, from, newComplexes, twice } from '../../math/kernel/arrays';
import { abs2, add, Complex, complex, div, dot, mul, scale, sub } from '../../math/kernel/complex';
import * as input from './inputs';
import { sides } from './orders';
import { OrderResponse, SleeveAndHub } from './sleeve-and-hub';

/**
 * The leak is strongest at the magnets' face, and has a part along the shaft. Both drive currents that the plate lacks.
 * They follow from the leak's cosines through the thickness, given the first one's ∫|a|² and ∫|a′|² along the row.
 */
function unevenLoss(squared: f64, slope: f64, eigenvalue: f64): f64 {
  if (!(squared > 0)) return 0;
  const along = slope / squared;
  const through = (Math.PI * Math.PI) / (input.thickness * input.thickness);
  let sum = complex(0);
  for (let n: f64 = 1; n < 6; n += 2) {
    const squares = add(f64x2.splat(along), scale(complex(n * n, (n + 1) * (n + 1)), through));
    sum = add(sum, f64x2.div(f64x2.splat(1), f64x2.mul(squares, add(squares, f64x2.splat(eigenvalue)))));
  }
  return squared * (along + through) * (along + through) * dot(sum, complex(1, 1));
}

function between(values: Complexes, node: i32): Complex {
  const below = from(values, input.nodesBelow[node]);
  return add(below[0], f64x2.mul(sub(below[1], below[0]), twice(input.nodeFractions, node)));
}

export class Rows {
  /** At each distance from the end, over the wave's mean: the part of the leak that has the wave's own shape. */
  private leak: Complexes = newComplexes(input.endDistances);
  /** The integral along the shaft of the part that has a new shape, with its flux along the shaft. */
  private uneven: Complexes = newComplexes(input.endDistances);
  private charges: Complexes = newComplexes(input.sleeveLayers + 1);
  private factors: Complexes = newComplexes(3 * input.endNodeCount);

  constructor(private layers: SleeveAndHub) {}

  /** `evenShare` of the wave's loss comes from its mean through the magnets, and the rest from its first cosine. */
  findLeak(response: OrderResponse, sheets: Complexes, evenShare: f64): void {
    const order = response.order;
    const count = this.layers.system.charges;
    for (let i = 0; i < count; i++) {
      let charge = complex(0);
      for (let circle = 0; circle <= sides(); circle++)
        charge = add(charge, mul(response.charges[circle * count + i], sheets[circle]));
      this.charges[i] = charge;
    }
    const back = sides() > 1 ? response.drive(1) : complex(0);
    const perMean = div(complex(1 / order.depthMean), add(response.drive(0), back));
    const perEven = scale(perMean, evenShare);
    const perUneven = scale(perMean, Math.sqrt(evenShare));
    const perCosine = div(complex((1 - evenShare) / order.firstCosine), sub(response.drive(0), back));
    const factors = this.factors;
    for (let n = 0; n < order.endNodes; n++) {
      const node = this.layers.leakAt(order.firstEndNode + n);
      let mean = complex(0);
      let cosine = complex(0);
      for (let i = 0; i < count; i++) {
        mean = add(mean, mul(node[i], this.charges[i]));
        cosine = add(cosine, mul(node[count + i], this.charges[i]));
      }
      factors[3 * n] = mul(mean, perEven);
      factors[3 * n + 1] = mul(cosine, perCosine);
      factors[3 * n + 2] = mul(cosine, perUneven);
    }
    let weights = order.endProfiles();
    for (let s = 0; s < input.endDistances; s++) {
      let even = complex(0);
      let around = complex(0);
      let uneven = complex(0);
      for (let n = order.endNodes, ofNode = factors; n > 0; n--, ofNode = from(ofNode, 3), weights = from(weights, 3)) {
        even = add(even, f64x2.mul(ofNode[0], twice(weights, 0)));
        around = add(around, f64x2.mul(ofNode[1], twice(weights, 1)));
        uneven = add(uneven, f64x2.mul(ofNode[2], twice(weights, 2)));
      }
      this.leak[s] = add(even, around);
      this.uneven[s] = uneven;
    }
  }

  /** Writes two numbers for each row: the factor on the mean wave, and the size of the part that is orthogonal to it. */
  solve(eigenvalue: f64, factors: Complexes): void {
    const size = Math.sqrt(abs2(this.leak[0]));
    const phase = size > 0 ? scale(this.leak[0], 1 / size) : complex(1);
    for (let row = 0; row < input.rowCount; row++) {
      // One forward pass of Gaussian elimination gives all three integrals.
      let plain: f64 = 0;
      let mixed = complex(0);
      let squared = complex(0);
      let diagonal = Infinity;
      let unitLoad: f64 = 0;
      let load = complex(0);
      let unevenSquared = complex(0);
      let unevenSlope = complex(0);
      let leakBefore = between(this.leak, input.rowStarts[row]);
      let unevenBefore = between(this.uneven, input.rowStarts[row]);
      for (let node = input.rowStarts[row] + 1; node < input.rowStarts[row + 1]; node++) {
        const leak = between(this.leak, node);
        const sixth = input.elementLengths[2 * node] * (1.0 / 6);
        const perLength = input.elementLengths[2 * node + 1];
        const own = perLength + 2 * eigenvalue * sixth;
        const mutual = eigenvalue * sixth - perLength;
        const perPivot = 1 / (diagonal + own);
        const both = add(leakBefore, leak);
        unitLoad += 3 * sixth;
        load = add(load, scale(add(both, leakBefore), sixth));
        plain += unitLoad * unitLoad * perPivot;
        const solved = scale(load, perPivot);
        mixed = add(mixed, scale(solved, unitLoad));
        squared = add(squared, f64x2.mul(solved, load));
        diagonal = own - mutual * mutual * perPivot;
        unitLoad = 3 * sixth - mutual * perPivot * unitLoad;
        load = sub(scale(add(both, leak), sixth), scale(solved, mutual));
        leakBefore = leak;

        const uneven = between(this.uneven, node);
        const change = f64x2.mul(sub(uneven, unevenBefore), sub(uneven, unevenBefore));
        unevenSlope = add(unevenSlope, scale(change, perLength));
        unevenSquared = add(unevenSquared, scale(add(scale(f64x2.mul(uneven, unevenBefore), 3), change), 2 * sixth));
        unevenBefore = uneven;
      }
      // The stack's middle halves a row if their number is odd. That row's ψ is free there.
      if (row == 0 && input.piecesAlong % 2 == 1) {
        plain += (unitLoad * unitLoad) / diagonal;
        mixed = add(mixed, scale(load, unitLoad / diagonal));
        squared = add(squared, scale(f64x2.mul(load, load), 1 / diagonal));
      }
      const ones = complex(1, 1);
      const whole = dot(squared, ones) + unevenLoss(dot(unevenSquared, ones), dot(unevenSlope, ones), eigenvalue);
      factors[2 * row] = add(complex(1), scale(mixed, 1 / plain));
      factors[2 * row + 1] = scale(phase, Math.sqrt(max(0, whole * plain - abs2(mixed))) / plain);
    }
  }
}
