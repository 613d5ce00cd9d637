/** Standard test problems, with the bounds and constraint scaling that pymoo gives them. */
import { type Judgement, real, type Variables } from 'eddyfront';

export interface Problem {
  readonly variables: Variables;
  readonly evaluate: (values: Record<string, unknown>) => Judgement;
}

type Bounds = readonly [min: number, max: number];

function problem(bounds: readonly Bounds[], judge: (x: number[]) => Judgement): Problem {
  return {
    variables: Object.fromEntries(bounds.map(([min, max], i) => [`x${i + 1}`, real(min, max)])),
    evaluate: (values) => judge(Object.values(values) as number[]),
  };
}

const repeated = (count: number, bounds: Bounds): Bounds[] => Array.from({ length: count }, () => bounds);

function sumFrom(first: number, x: readonly number[], term: (value: number) => number): number {
  let total = 0;
  for (let i = first; i < x.length; i++) total += term(x[i]);
  return total;
}

const zdtDistance = (x: readonly number[]): number => 1 + (9 * sumFrom(1, x, (value) => value)) / (x.length - 1);

export const PROBLEMS: Readonly<Record<string, Problem>> = {
  /** A convex front. */
  zdt1: problem(repeated(30, [0, 1]), (x) => {
    const g = zdtDistance(x);
    return { objectives: [x[0], g * (1 - Math.sqrt(x[0] / g))] };
  }),

  /** A front in five parts. */
  zdt3: problem(repeated(30, [0, 1]), (x) => {
    const g = zdtDistance(x);
    return { objectives: [x[0], g * (1 - Math.sqrt(x[0] / g) - (x[0] / g) * Math.sin(10 * Math.PI * x[0]))] };
  }),

  /** Many local fronts. */
  zdt4: problem([[0, 1], ...repeated(9, [-5, 5])], (x) => {
    const g = 1 + sumFrom(1, x, (value) => 10 + value ** 2 - 10 * Math.cos(4 * Math.PI * value));
    return { objectives: [x[0], g * (1 - Math.sqrt(x[0] / g))] };
  }),

  /** Three objectives: an eighth of a sphere. */
  dtlz2: problem(repeated(12, [0, 1]), (x) => {
    const radius = 1 + sumFrom(2, x, (value) => (value - 0.5) ** 2);
    const [latitude, longitude] = [(x[0] * Math.PI) / 2, (x[1] * Math.PI) / 2];
    const across = radius * Math.cos(latitude);
    return { objectives: [across * Math.cos(longitude), across * Math.sin(longitude), radius * Math.sin(latitude)] };
  }),

  /** Binh and Korn's: two constraints. */
  bnh: problem(
    [
      [0, 5],
      [0, 3],
    ],
    ([x, y]) => ({
      objectives: [4 * x ** 2 + 4 * y ** 2, (x - 5) ** 2 + (y - 5) ** 2],
      constraints: [((x - 5) ** 2 + y ** 2) / 25 - 1, 1 - ((x - 8) ** 2 + (y + 3) ** 2) / 7.7],
    }),
  ),

  /** Osyczka and Kundu's: a front that runs along six constraints. */
  osy: problem([...repeated(2, [0, 10]), [1, 5], [0, 6], [1, 5], [0, 10]], (x) => {
    const [a, b, c, d, e, f] = x;
    return {
      objectives: [
        -(25 * (a - 2) ** 2 + (b - 2) ** 2 + (c - 1) ** 2 + (d - 4) ** 2 + (e - 1) ** 2),
        sumFrom(0, x, (value) => value ** 2),
      ],
      constraints: [
        (2 - a - b) / 2,
        (a + b - 6) / 6,
        (b - a - 2) / 2,
        (a - 3 * b - 2) / 2,
        ((c - 3) ** 2 + d - 4) / 4,
        (4 - (e - 3) ** 2 - f) / 4,
      ],
    };
  }),
};
