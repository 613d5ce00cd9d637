/**
 * The field of any magnets in saturating steel, by finite elements. The nonlinear field is solved for the fundamental
 * current and the magnets. Ripple and eddy currents are small beside it, and see its tangent.
 */
import { isOnePiece } from '../../machine/cylinder.js';
import { cutsOf } from '../../machine/blanks.js';
import { axialFill, meanOverPieces, type RotorGeometry } from '../../machine/geometry.js';
import { windingOf } from '../../machine/machine-winding.js';
import { type Cuts, widthOf } from '../../machine/magnet-body.js';
import { type PoleDimensions, poleMagnets } from '../../machine/pole-outline.js';
import { steelSlot } from '../../machine/stator-outline.js';
import type { Iron, Machine } from '../../machine/types.js';
import type { Complex } from '../../math/complex.js';
import { METRES_PER_MM } from '../../math/constants.js';
import { logThickness } from '../../math/log-radius.js';
import { byIdentity, bytesOf, megabytes, stage, tables } from '../../math/stage.js';
import { thinned } from '../piece-modes.js';
import type { Bias, FieldSource, MachineField, Saturation } from '../source.js';
import { IdleSlots } from '../waves/idle-slots.js';
import { type Ring, ringOf } from '../waves/ring.js';
import { seriesFor } from '../waves/series.js';
import { type Stator, stators } from '../waves/stator.js';
import { type RingModes, ringModes, WholeRingCoupling } from '../waves/whole-ring.js';
import { ElementCoupling, type Magnets } from './element-coupling.js';
import { KnownPatterns } from './known-patterns.js';
import { type FieldScale, idleLinkage, LoadedSteel } from './loaded-steel.js';
import { type BasisSize, MagnetBasis } from './magnet-basis.js';
import { MagnetModes, type Projector } from './magnet-modes.js';
import { ClassGreen, ModeInductances, type Slab } from './mode-inductances.js';
import { planPatterns } from './pattern-plan.js';
import type { PatternGeometry } from './pattern-shares.js';
import { PatternWaves, type PatternWavesInput } from './pattern-waves.js';
import { PlainWaves } from './plain-waves.js';
import { currentLadder, drivePerAmpere, problemOf } from './problem.js';
import { RingProjector } from './ring-projector.js';
import type { FieldProblem } from './snapshots.js';
import { basisSizeFor, type FieldRequest, roughLinkages, type SolvedField, solveField } from './solved-field.js';
import { SteelRing } from './steel-ring.js';
import { blend, thicknessNodes } from './thickness.js';

export interface ElementOptions {
  readonly fineness: number;
  readonly reactionField: boolean;
  readonly seriesScale: number;
  /** A change of the machine's remanence, which is treated as glue lines are and so seldom needs a new field. Default 1. */
  readonly remanenceFactor?: number;
}

/** A design's field, and what its choice of waves needs of the nearest thickness that was solved. */
interface BlendedField {
  readonly field: SolvedField;
  readonly size: BasisSize;
  readonly green: ClassGreen | undefined;
  readonly nearest: { readonly field: SolvedField; readonly geometry: PatternGeometry };
}

const solvedFields = stage(solveField, { ...megabytes(48), points: { usual: 6, most: 7 } });
const solvedLinkages = stage(roughLinkages, { budget: 4096 });

function blendField(request: FieldRequest): BlendedField {
  const nodes = thicknessNodes(request.problem);
  const solved = nodes.map(({ problem }) => solvedFields({ ...request, problem }));
  const field = blend(
    solved,
    nodes.map(({ weight }) => weight),
  );
  const { pole, surface, symmetry } = nodes[0].problem.mesh;
  const sizes = nodes.map(({ problem }) => basisSizeFor(problem, request.reach));
  const size = { across: sizes[0].across, through: Math.min(...sizes.map(({ through }) => through)) };
  const bodies = poleMagnets(pole);
  const geometry = {
    poles: 2 * symmetry.polePairs,
    surfaceOrder: request.reach.surfaceOrder,
    sleeveDepth: logThickness(pole.magnetFace, surface),
    across: size.across,
    magnets: bodies.length,
    isBuried: pole.buried !== undefined,
    aspect: widthOf(bodies[0]) / pole.thickness,
  };
  return {
    field: byIdentity(field),
    size,
    green: field.green && new ClassGreen(field.green, symmetry.polePairs),
    nearest: { field: solved[0], geometry },
  };
}

const blendedFields = stage(blendField, {
  ...tables(72, 72, ({ field }: BlendedField) => bytesOf(field)),
  points: { usual: 24, most: 3 },
});
const steelRings = stage(
  ({ ring, field }: { ring: Ring; field: SolvedField }) => (field.gap ? new SteelRing(ring, field.gap) : ring),
  { budget: 72, points: { usual: 6, most: 7 } },
);
const plans = stage(planPatterns, {
  budget: 100_000,
  weigh: (plan) => plan.feeds.length + 10,
  points: { usual: 8, most: 4 },
});
const bases = stage(
  ({ pole, size }: { pole: PoleDimensions; size: BasisSize }) => new MagnetBasis(poleMagnets(pole), size),
  { budget: 64 },
);
const plainWaves = stage(
  ({ ring, basis, isBuried }: { ring: Ring; basis: MagnetBasis; isBuried: boolean }) =>
    new PlainWaves(ring, basis, isBuried),
  tables(64, 32),
);
const idleSlots = stage(
  ({ stator, ring, highestOrder }: { stator: Stator; ring: Ring; highestOrder: number }) =>
    new IdleSlots(stator, ring, highestOrder),
  tables(64, 16),
);
const patternWaves = stage((input: PatternWavesInput) => new PatternWaves(input), {
  // It keeps its field alive, and its feeds are most of the rest.
  ...tables(72, 72, ({ input }: PatternWaves) => bytesOf(input.field) + 400 * input.plan.feeds.length),
  points: { usual: 16, most: 3 },
});
const magnetModes = stage(
  ({ basis, cuts }: { basis: MagnetBasis; cuts: Cuts }) => new MagnetModes(basis, cuts),
  megabytes(12),
);

const cutMagnets = stage(
  ({ projector, green, slab }: { projector: MagnetModes; green: ClassGreen | undefined; slab: Slab }): Magnets => {
    const inductances = green && new ModeInductances(projector, green, slab);
    return { projector, inductance: (orderClass, chosen, matrix) => inductances?.write(orderClass, chosen, matrix) };
  },
  { budget: 120, points: { usual: 30, most: 4 } },
);

const ringMagnets = stage(
  ({ ring, modes, size }: { ring: Ring; modes: RingModes; size: BasisSize }): Magnets => {
    const coupling = new WholeRingCoupling(ring, modes);
    return { projector: new RingProjector(coupling, size), inductance: (...given) => coupling.inductance(...given) };
  },
  { budget: 64 },
);

const knownPatterns = stage<{ projector: Projector; waves: PatternWaves }, KnownPatterns>(() => new KnownPatterns(), {
  budget: 12,
  points: { usual: 6, most: 3 },
});

/** Glue lines count as a weaker remanence. The field is solved at steps of this share, and follows its tangent between. */
const FILL_STEP = 0.08;

/** The share of the magnets' fundamental that the glue lines leave. */
function fillOf({ buried, magnet }: Machine, rotor: RotorGeometry): number {
  if (buried) return (magnet.circumferentialSegments * rotor.pieceArc * axialFill(rotor)) / rotor.poleArc;
  const { polePairs, piecesAcross, pieceArc, poleArc } = rotor;
  const across =
    (piecesAcross * meanOverPieces(rotor, polePairs) * Math.sin((polePairs * pieceArc) / 2)) /
    Math.sin((polePairs * poleArc) / 2);
  return across * axialFill(rotor);
}

export function elementField(machine: Machine, rotor: RotorGeometry, options: ElementOptions): MachineField {
  const { fineness, reactionField, seriesScale, remanenceFactor = 1 } = options;
  const slot = steelSlot(machine);
  const { waves: series, openingSize } = seriesFor(slot, rotor, machine.hub !== undefined, seriesScale);
  const reach = { magnetOrder: series.magnetOrder, surfaceOrder: series.surfaceOrder, scale: seriesScale };
  const smooth = ringOf(machine, rotor, slot);
  const stator = stators({ slot, winding: windingOf(machine), size: openingSize });
  const slots = idleSlots({ stator, ring: smooth, highestOrder: series.surfaceOrder });
  const isRing = isOnePiece(machine.magnet);
  const layersConduct = smooth.input.hubConducts || rotor.sleeve.some(({ conductivity }) => conductivity > 0);
  const reactions = {
    magnetsReact: reactionField && !isRing,
    layersReact: smooth.input.hubConducts || rotor.sleeve.length > 0 || isRing,
  };
  const slab = {
    permeability: machine.magnet.relativePermeability,
    clearance: machine.buried ? 0 : Math.abs(rotor.bore - rotor.magnetFace),
  };
  const fill = remanenceFactor * (machine.magnet.glueLineMm > 0 ? fillOf(machine, rotor) : 1);
  const solvedFill = 1 - FILL_STEP * Math.round((1 - fill) / FILL_STEP);

  function pose(bias: Complex): { problem: FieldProblem; units: FieldScale } {
    const problem = problemOf(machine, rotor, bias, fineness);
    const units = {
      symmetry: problem.mesh.symmetry,
      phases: machine.winding.phases,
      length: rotor.length,
      drivePerAmpere: drivePerAmpere(machine),
      bias,
      remanence: problem.remanence * (fill - solvedFill),
      stackingFactor: (machine.iron as Iron).stackingFactor,
      toothFactor:
        (2 * Math.abs(Math.sin((Math.PI * rotor.polePairs) / machine.slots))) /
        (machine.slot.toothWidthMm * METRES_PER_MM),
    };
    return { problem: { ...problem, remanence: problem.remanence * solvedFill }, units };
  }

  function about(bias: Bias): FieldSource {
    const { problem, units } = pose(bias.current);
    const { pole, symmetry } = problem.mesh;
    const { field, size, green, nearest } = blendedFields({ problem, reach, ...reactions });
    const ring = steelRings({ ring: smooth, field });
    const magnetsIn = (basis: MagnetBasis): Magnets => {
      if (!isRing) return cutMagnets({ projector: magnetModes({ basis, cuts: cutsOf(machine) }), green, slab });
      const { core, magnetFace, polePairs } = rotor;
      const modes = ringModes({
        core,
        magnetFace,
        polePairs,
        sectors: symmetry.sectors,
        highestOrder: series.magnetOrder,
        radialSize: basis.size.through,
      });
      return ringMagnets({ ring, modes, size: basis.size });
    };
    return {
      admittances: (order) => ring.admittances(order),
      turning(speed, lines) {
        const plan = plans({
          ...nearest,
          slots: machine.slots,
          symmetry,
          series,
          layersConduct,
          speed,
          lines,
          spread: bias.spread * units.drivePerAmpere,
        });
        const basis = bases({ pole, size: { ...size, through: thinned(size.through, plan.spectrum.tolerance) } });
        const waves = patternWaves({
          plan,
          field,
          ring,
          plain: plainWaves({ ring: smooth, basis, isBuried: nearest.geometry.isBuried }),
          slots,
          layersConduct,
        });
        const magnets = magnetsIn(basis);
        const known = knownPatterns({ projector: magnets.projector, waves });
        return {
          spectrum: plan.spectrum,
          coupling: new ElementCoupling(magnets, waves, units.remanence, known),
          load: (impedances) => new LoadedSteel(waves, units, impedances),
        };
      },
    };
  }

  const roughly: Saturation['roughly'] = (current) => {
    const { problem, units } = pose(current);
    const nodes = thicknessNodes(problem);
    return idleLinkage(
      blend(
        nodes.map((node) => solvedLinkages(node.problem)),
        nodes.map(({ weight }) => weight),
      ),
      units,
    );
  };
  return { about, saturation: { roughly, rung: currentLadder(machine) } };
}
