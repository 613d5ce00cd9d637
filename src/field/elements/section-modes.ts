/**
 * The Neumann modes of one piece's cross-section, in products of a mode across it and a polynomial through it. In an arc
 * or a rectangle each has one mode across. In a loaf they mix. The constant is left out, so no net current flows.
 */
import { type MagnetBody, thicknessAt } from '../../machine/magnet-body.js';
import { cholesky, symmetricEigensystem } from '../../math/dense.js';
import { range } from '../../math/numbers.js';
import { gaussLegendre, legendrePolynomials } from '../../math/quadrature.js';
import { type RadialForms, radialForms } from '../piece-modes.js';
import type { FieldPart } from '../source.js';
import { legendreForms, legendreSlopes, modeValues, type WidthModes } from './width-modes.js';

export interface SectionMode {
  readonly eigenvalue: number;
  readonly radialNumber: number;
  /** The products run through the thickness fastest. The mode's overlap with a field weighs them from `first` on. */
  readonly first: number;
  readonly weights: Record<FieldPart, Float64Array>;
}

export interface PieceSection {
  readonly body: MagnetBody;
  readonly span: readonly [number, number];
  readonly widths: WidthModes;
  readonly through: number;
}

function times(matrix: Float64Array, vector: Float64Array, factor: number): Float64Array {
  const product = new Float64Array(vector.length);
  for (let i = 0, at = 0; i < vector.length; i++)
    for (let j = 0; j < vector.length; j++) product[i] += factor * matrix[at++] * vector[j];
  return product;
}

function flatForms(thickness: number, size: number): RadialForms {
  const { slopes, plain } = legendreForms(size);
  const area = plain.map((value) => (value * thickness) / 2);
  return { slopes: slopes.map((value) => (2 * value) / thickness), plain: area, area };
}

function separableModes({ body, span, widths, through }: PieceSection): SectionMode[] {
  const { slopes, plain, area } =
    body.kind === 'arc'
      ? radialForms({ core: body.back, magnetFace: body.face }, through)
      : flatForms(body.thickness, through);
  const halfWidth = ((span[1] - span[0]) / 2) * (body.kind === 'arc' ? body.halfArc : body.width / 2);
  const areaFactor = cholesky(area, through);
  return range(widths.size).flatMap((width) => {
    const square = widths.eigenvalues[width] / (halfWidth * halfWidth);
    const { values, vectors } = symmetricEigensystem(
      slopes.map((value, at) => value + square * plain[at]),
      areaFactor,
      through,
    );
    return range(through)
      .slice(Number(width === 0))
      .map((n) => {
        const shape = vectors.subarray(n * through, (n + 1) * through);
        const weights = {
          whole: times(area, shape, Math.sqrt(halfWidth)),
          radial: times(plain, shape, (Math.sqrt(halfWidth) * square) / values[n]),
        };
        return { eigenvalue: values[n], radialNumber: n, first: width * through, weights };
      });
  });
}

/** The integrals over a loaf's piece of the products' values, their slopes along its back, and their whole gradients. */
function loafForms({ body, span: [from, to], widths, through }: PieceSection, halfWidth: number): Float64Array[] {
  const size = widths.size * through;
  const [area, along, gradient] = range(3).map(() => new Float64Array(size * size));
  const [values, ofX, ofY] = range(3).map(() => new Float64Array(size));
  const [across, up] = [gaussLegendre(widths.size + 3), gaussLegendre(through + 1)];
  const heightAt = (x: number): number => thicknessAt(body, (from + to + x * (to - from)) / 2);
  across.nodes.forEach((x, q) => {
    const [height, rise] = [heightAt(x), (heightAt(x + 1e-4) - heightAt(x - 1e-4)) / 2e-4];
    const [modes, modeSlopes] = [legendrePolynomials, legendreSlopes].map((each) =>
      modeValues(widths, each(x, widths.size)),
    );
    up.nodes.forEach((y, r) => {
      const [polynomials, slopes] = [legendrePolynomials(y, through), legendreSlopes(y, through)];
      for (let i = 0; i < size; i++) {
        const [width, n] = [Math.floor(i / through), i % through];
        values[i] = modes[width] * polynomials[n];
        ofY[i] = (2 * modes[width] * slopes[n]) / height;
        ofX[i] = (modeSlopes[width] * polynomials[n] - ((1 + y) * rise * ofY[i]) / 2) / halfWidth;
      }
      const weight = (across.weights[q] * up.weights[r] * halfWidth * height) / 2;
      for (let i = 0, at = 0; i < size; i++) {
        for (let j = 0; j < size; j++, at++) {
          area[at] += weight * values[i] * values[j];
          along[at] += weight * ofX[i] * ofX[j];
          gradient[at] += weight * (ofX[i] * ofX[j] + ofY[i] * ofY[j]);
        }
      }
    });
  });
  return [area, along, gradient];
}

function loafModes(section: PieceSection, width: number): SectionMode[] {
  const { span, widths, through } = section;
  const size = widths.size * through;
  const [area, along, gradient] = loafForms(section, ((span[1] - span[0]) * width) / 4);
  const { values, vectors } = symmetricEigensystem(gradient, cholesky(area, size), size);
  return range(size)
    .slice(1)
    .map((mode) => {
      const shape = vectors.subarray(mode * size, (mode + 1) * size);
      const weights = { whole: times(area, shape, 1), radial: times(along, shape, 1 / values[mode]) };
      const evenShare = range(widths.size).reduce(
        (share, i) => share + shape[i * through] * weights.whole[i * through],
        0,
      );
      return { eigenvalue: values[mode], radialNumber: Number(evenShare < 0.5), first: 0, weights };
    });
}

export function sectionModes(section: PieceSection): SectionMode[] {
  const { body } = section;
  return body.kind === 'flat' && body.faceRadius !== undefined
    ? loafModes(section, body.width)
    : separableModes(section);
}
