import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { BACK, FACE, RETURN } from '../../src/eddy/mode-sums.js';
import { listModes } from '../../src/eddy/section.js';
import { assemble } from '../../src/evaluate/assembly.js';
import { solvePoint } from '../../src/evaluate/solve-point.js';
import { evaluate } from '../../src/library/design.js';
import { pieceAngle } from '../../src/machine/geometry.js';
import { abs2, add, complex, div, exp, mul, ONE, polar, scale, sqrt, sub, ZERO } from '../../src/math/complex.js';
import { largest, range, sum } from '../../src/math/numbers.js';
import { gaussLegendre, legendrePolynomials } from '../../src/math/quadrature.js';
import { resolveDesign } from '../../src/study/resolve.js';
import { designs } from '../evaluate/machines.js';

const machine = {
  slots: 12,
  poles: 10,
  statorRadiusMm: 40,
  airGapMm: 1.2,
  stackLengthMm: 80,
  slot: { openingMm: 3, openingDepthMm: 1.5, depthMm: 16, toothWidthMm: 8 },
  winding: { turnsPerCoil: 8 },
  magnet: {
    thicknessMm: 4,
    arcFraction: 0.9,
    magnetisation: 'radial',
    remanenceT: 1.2,
    relativePermeability: 1.05,
    resistivityOhmM: 1.5e-6,
    circumferentialSegments: 2,
    axialSegments: 3,
  },
  sleeve: { thicknessMm: 0.5, conductivitySPerM: 1e6 },
};
const sinusoidal = { machine, operatingPoints: [{ speedRpm: 3000, currentPeakA: 20 }], model: {} };
const withMachine = (fields) => ({ ...sinusoidal, machine: { ...machine, ...fields } });

/** A copy with the field at a dotted path changed. */
function changed(design, path, value) {
  const [key, ...rest] = path.split('.');
  const copy = Array.isArray(design) ? [...design] : { ...design };
  copy[key] = rest.length === 0 ? value : changed(design[key], rest.join('.'), value);
  return copy;
}

function solved(design, using = { assemble, solvePoint }) {
  const { machine, model, operatingPoints } = resolveDesign(design);
  return using.solvePoint(using.assemble(machine, model, 1), operatingPoints[0]);
}

describe.each(['inner', 'outer'])("the modes of a piece's section in an %s rotor", (side) => {
  const rotorOf = (fields) => solved(withMachine({ rotor: side, ...fields })).field.assembly.rotor;
  const rotor = rotorOf({});
  const depth = Math.abs(Math.log(rotor.magnetFace / rotor.core));
  const { modes, project } = listModes(rotor, { radialSize: 7, widthSize: 6 });
  const { nodes, weights } = gaussLegendre(32);
  const grid = range(nodes.length).flatMap((i) => {
    const u = ((nodes[i] + 1) * depth) / 2;
    const area = (weights[i] * depth * rotor.pieceArc * (rotor.core * Math.exp(rotor.side * u)) ** 2) / 4;
    const polynomials = legendrePolynomials(nodes[i], 7);
    return range(nodes.length).map((j) => ({
      u,
      angle: (nodes[j] * rotor.pieceArc) / 2,
      area: area * weights[j],
      polynomials,
    }));
  });
  const values = modes.map(({ shape, odd, rate }) =>
    grid.map(
      ({ angle, polynomials }) =>
        sum(shape.map((c, n) => c * polynomials[n])) * (odd ? Math.sin : Math.cos)(rate * angle),
    ),
  );
  const overlap = (a, b) => grid.reduce((total, { area }, i) => total + area * a[i] * b[i], 0);

  it('are orthonormal, and carry no net current', () => {
    expect(modes).toHaveLength(7 * 7 - 1);
    const uniform = grid.map(() => 1 / Math.sqrt(rotor.pieceWidth * rotor.thickness));
    const all = [uniform, ...values];
    const errors = all.flatMap((a, i) => all.slice(i).map((b, j) => Math.abs(overlap(a, b) - Number(j === 0))));
    expect(largest(errors)).toBeLessThan(1e-3);
  });

  it("reach a flat box's eigenvalues at a large radius", () => {
    const flat = rotorOf({ slots: 240, poles: 200, statorRadiusMm: 800 });
    const rising = (list) => list.toSorted((a, b) => a - b);
    const found = rising(listModes(flat, { radialSize: 10, widthSize: 12 }).modes.map((mode) => mode.eigenvalue));
    const box = range(13).flatMap((m) =>
      range(6).map((n) => Math.PI ** 2 * ((m / flat.pieceWidth) ** 2 + (n / flat.thickness) ** 2)),
    );
    rising(box)
      .slice(1, 21)
      .forEach((eigenvalue, i) => expect(found[i] / eigenvalue).toBeCloseTo(1, 3));
  });

  it('take from a wave what plain quadrature gives', () => {
    for (const order of [1, -1, 5, -7, 19, -31]) {
      for (const entry of [FACE, BACK, RETURN]) {
        const wave = (odd) =>
          grid.map(({ u, angle }) => {
            if (entry === RETURN) return odd ? Math.sign(order) * angle : 0;
            const through = Math.cosh(order * (entry === FACE ? u : depth - u)) / Math.cosh(order * depth);
            return through * (odd ? Math.sin : Math.cos)(order * angle);
          });
        const parts = [wave(false), wave(true)];
        const plain = modes.map(({ odd }, i) => overlap(values[i], parts[Number(odd)]));
        const errors = project({ order, entry }).map((c, i) => Math.abs(c - plain[i]));
        expect(largest(errors) / largest(plain.map(Math.abs)), `order ${order}, entry ${entry}`).toBeLessThan(1e-6);
      }
    }
  });
});

/** ½σω²l·Σ|c|²·Re F for each piece of each distinct pole, with every pair of waves interfering. */
function plainLosses(field) {
  const { rotor, series, machine, closingLength, diffusivity } = field.assembly;
  const { plan } = field;
  const { modes, project } = listModes(rotor, {
    radialSize: series.radialSize,
    widthSize: 4 * Math.max(16, series.widthSize),
  });
  const drives = field.drives();
  const angles = range(plan.distinctPoles).flatMap((pole) =>
    range(rotor.piecesAcross).map(
      (piece) => plan.poleAngle + (pole * Math.PI) / rotor.polePairs + pieceAngle(rotor, piece),
    ),
  );
  const losses = angles.map(() => 0);
  plan.tones.forEach(({ frequency, waves }, tone) => {
    const factors = modes.map(({ eigenvalue }) => {
      const square = complex(eigenvalue, frequency * diffusivity * field.scatter(tone));
      if (closingLength === Infinity) return div(complex(eigenvalue), square).re;
      const z = scale(sqrt(square), closingLength / 2);
      const fall = exp(scale(z, -2));
      const tanh = div(sub(ONE, fall), add(ONE, fall));
      return eigenvalue * div(sub(ONE, div(tanh, z)), square).re;
    });
    const own = waves.flatMap((wave) => range(plan.driveStart[wave + 1]).slice(plan.driveStart[wave]));
    const overlaps = own.map((drive) => project(plan.drives[drive].profile));
    angles.forEach((angle, place) => {
      const phasors = own.map((drive) => mul(drives[drive], polar(1, -plan.drives[drive].order * angle)));
      const amplitude = (mode) => phasors.reduce((c, phasor, i) => add(c, scale(phasor, overlaps[i][mode])), ZERO);
      const total = sum(factors.map((factor, mode) => factor * abs2(amplitude(mode))));
      losses[place] += (frequency ** 2 * rotor.pieceLength * total) / (2 * machine.magnet.resistivityOhmM);
    });
  });
  return losses;
}

describe("each piece's loss", () => {
  const models = [{}, {}, { endEffects: false }, { reactionField: false }];
  const samples = fc
    .sample(designs, { seed: 1, numRuns: 18 })
    .map((design, i) => ({ ...design, model: models[i % 4] }));

  it.each(samples)('is the plain sum over its modes in machine %#', (design) => {
    const { field, excitation } = solved(design);
    const plain = plainLosses(field);
    expect(excitation.places).toHaveLength(plain.length);
    expect(largest(plain.map((loss, i) => Math.abs(excitation.places[i] / loss - 1)))).toBeLessThan(0.005);
  });
});

const within = (prefix, fields) => Object.entries(fields).map(([path, value]) => [`${prefix}.${path}`, value]);
const atPoint = (point) => ({ ...sinusoidal, operatingPoints: [{ speedRpm: 3000, ...point }] });
const POINT = 'operatingPoints.0';
const MODEL_CHANGES = within('model', { reactionField: false, endEffects: false });
/** Lengths move by a hair: a longer series would renew a stage whose key has missed the change itself. */
const MACHINE_CHANGES = within('machine', {
  slots: 15,
  poles: 8,
  rotor: 'outer',
  statorRadiusMm: 40.001,
  airGapMm: 1.2001,
  stackLengthMm: 81,
  'slot.openingMm': 3.001,
  'slot.openingDepthMm': 1.6,
  'slot.depthMm': 17,
  'slot.toothWidthMm': 8.5,
  'winding.layers': 1,
  'winding.coilPitch': 2,
  'winding.turnsPerCoil': 9,
  'winding.parallelPaths': 2,
  'magnet.thicknessMm': 4.001,
  'magnet.arcFraction': 0.9001,
  'magnet.magnetisation': 'parallel',
  'magnet.remanenceT': 1.1,
  'magnet.relativePermeability': 1.1,
  'magnet.resistivityOhmM': 1.6e-6,
  'magnet.densityKgPerM3': 8000,
  'magnet.circumferentialSegments': 3,
  'magnet.axialSegments': 4,
  'magnet.glueLineMm': 0.001,
  'sleeve.thicknessMm': 0.5001,
  'sleeve.conductivitySPerM': 2e6,
  sleeve: undefined,
});
const HUB_CHANGES = within('machine.hub', { conductivitySPerM: 4e6, relativePermeability: 50 });
const hub = { conductivitySPerM: 5e6, relativePermeability: 100 };
const warm = { ...machine.magnet, temperatureC: 80, remanencePercentPerK: -0.12 };
const layers = [machine.sleeve, { thicknessMm: 0.3, conductivitySPerM: 3e4 }];
const slotTable = 'A+ A+,A- B+,B- B-,B+ C-,C+ C+,C- A+,A- A-,A+ B-,B+ B+,B- C+,C- C-,C+ A-'.split(',');

/** A design, and the changes of one field that give its neighbours. */
const FAMILIES: Record<string, any> = {
  'the machine': [sinusoidal, [...MACHINE_CHANGES, ...MODEL_CHANGES, ['machine.hub', hub]]],
  'a machine with a hub': [withMachine({ hub }), [...MACHINE_CHANGES, ...MODEL_CHANGES, ...HUB_CHANGES]],
  'the simplest model': [{ ...sinusoidal, model: { reactionField: false, endEffects: false } }, MACHINE_CHANGES],
  'warm magnets under two layers': [
    withMachine({ magnet: warm, sleeve: layers }),
    within('machine', {
      'magnet.temperatureC': 100,
      'magnet.remanencePercentPerK': -0.1,
      'sleeve.0.conductivitySPerM': 2e6,
      'sleeve.1.conductivitySPerM': 2e6,
      'sleeve.1.thicknessMm': 0.3001,
      sleeve: layers.toReversed(),
    }),
  ],
  'the phases': [withMachine({ slots: 15, poles: 14 }), [['machine.winding.phases', 5]]],
  'the slot table': [sinusoidal, [['machine.winding.slotTable', [...slotTable.slice(1), slotTable[0]]]]],
  'a current with a harmonic': [
    atPoint({ currentPeakA: 20, harmonics: [{ order: 5, sequence: 'negative', peakA: 2 }] }),
    [
      ...within(POINT, { speedRpm: 3100, currentPeakA: 0, currentAngleDeg: 30, harmonics: [] }),
      ...within(`${POINT}.harmonics.0`, { order: 7, sequence: 'positive', peakA: 0.01, phaseDeg: 40 }),
    ],
  ],
  'an RMS current with ripple': [
    atPoint({ currentRmsA: 15, harmonics: [{ frequencyHz: 9000, sequence: 'negative', peakA: 1 }] }),
    within(POINT, { speedRpm: 0, currentRmsA: 1, 'harmonics.0.frequencyHz': 9100 }),
  ],
  'an inverter': [
    atPoint({ torqueNm: 10, inverter: { dcLinkV: 400, switchingHz: 10_000 } }),
    [
      ...within(POINT, { speedRpm: 3100, torqueNm: 2, currentAngleDeg: 30, inverter: undefined }),
      ...within(`${POINT}.inverter`, { dcLinkV: 700, switchingHz: 12_000, modulation: 'sine' }),
      ...within(`${POINT}.inverter`, { resistanceOhm: 0.1, extraInductanceH: 1e-4 }),
      ['machine.winding.turnsPerCoil', 4],
    ],
  ],
  'a rectifier': [
    atPoint({ rectifier: { dcCurrentA: 10 } }),
    within(`${POINT}.rectifier`, { dcCurrentA: 5, firingAngleDeg: 20, overlapDeg: 10, extraInductanceH: 1e-4 }),
  ],
};

/** The point's figures and then the whole result, from modules that have solved nothing. */
async function afresh(design) {
  vi.resetModules();
  const fresh = {
    ...(await import('../../src/evaluate/assembly.js')),
    ...(await import('../../src/evaluate/solve-point.js')),
    ...(await import('../../src/library/design.js')),
  };
  return { design, figures: solved(design, fresh).figures, result: fresh.evaluate(design) };
}

describe("a design's result has the same bits whatever was solved before", () => {
  it.each(Object.keys(FAMILIES))('among changes to one field of %s', async (name) => {
    const [design, changes] = FAMILIES[name];
    const base = { path: 'no change', ...(await afresh(design)) };
    const others = [];
    for (const [path, value] of changes) others.push({ path, ...(await afresh(changed(design, path, value))) });
    for (const { path, result } of others) expect(result, `${path} has an effect`).not.toEqual(base.result);
    const orders = fc.sample(fc.shuffledSubarray(others, { minLength: others.length }), { seed: 1, numRuns: 2 });
    const visits = [...orders[0].flatMap((other) => [base, other]), base, ...orders[1]];
    // Two passes, since `evaluate` discards the magnets' stage and so would hide a stale one.
    for (const { path, design, figures } of visits) expect(solved(design).figures, path).toEqual(figures);
    for (const { path, design, result } of visits) expect(evaluate(design), path).toEqual(result);
  });

  it("even once the kernel's memory has been replaced", async () => {
    const withSleeve = (i) => changed(FAMILIES['an inverter'][0], 'machine.sleeve.conductivitySPerM', 2e6 + i);
    solved(withSleeve(0));
    const { Instance } = WebAssembly;
    const made = vi.spyOn(WebAssembly, 'Instance').mockImplementation(function (...args) {
      return new Instance(...args);
    });
    let sleeves = 0;
    while (made.mock.calls.length === 0 && sleeves < 50_000) solved(withSleeve(++sleeves));
    expect(made).toHaveBeenCalled();
    made.mockRestore();
    for (const design of [0, sleeves].map(withSleeve)) {
      expect({ design, figures: solved(design).figures, result: evaluate(design) }).toEqual(await afresh(design));
    }
  });
});
