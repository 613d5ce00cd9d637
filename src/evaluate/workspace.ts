/**
 * What the kernel holds of each plan. Every stage is kept until its inputs change, so a design that differs from the
 * last only in its sleeve skips all but the solution itself. A stage that is done again gives the same bits.
 */
import { type Address, Kernel } from '../eddy/kernel.js';
import { loadPlan } from '../eddy/load-plan.js';
import type { Plan } from '../eddy/plan.js';
import { Section } from '../eddy/section.js';
import { gapTransfers, hubAdmittances } from '../eddy/sleeve-and-hub.js';
import { magnetPotential } from '../field/waves/magnet-source.js';
import { axialFill, type RotorGeometry } from '../machine/geometry.js';
import type { Hub } from '../machine/types.js';
import { MU0, TWO_PI } from '../math/constants.js';
import { logThickness } from '../math/log-radius.js';
import { stage } from '../math/stage.js';
import type { Assembly } from './assembly.js';

/** A kernel that has grown past this is left to the garbage collector. Its memory doubles as it grows. */
const MOST_BYTES = 96 * 2 ** 20;

/** One token for each distinct set of magnets. */
const magnetsToken = stage(() => ({}), { budget: 1 });

export class Workspace {
  readonly address: Address;
  readonly rotor: Address;
  /** Complex, one for each line. `linkages` has one more, for the magnets. */
  readonly currents: Address;
  readonly linkages: Address;
  readonly totals: Address;
  readonly toneLosses: Address;
  private readonly noHub: Address;
  places: Address = 0;
  private placeRoom = 0;
  private sectionVersion = -1;
  private prepared: object | undefined;
  private readonly sleeves = stage(
    ({
      rotor,
      endEffects,
    }: {
      rotor: Pick<RotorGeometry, 'sleeve' | 'surface' | 'bore' | 'length'>;
      endEffects: boolean;
    }) => ({
      layers: this.kernel.copyIn(
        rotor.sleeve.toReversed().flatMap(({ from, to, conductivity }) => [Math.abs(to - from), MU0 * conductivity]),
      ),
      transfers: this.kernel.copyIn(gapTransfers(this.plan, rotor, endEffects)),
    }),
    { budget: Infinity },
  );
  private readonly hubs = stage(
    ({
      rotor,
      hub,
      endEffects,
    }: {
      rotor: Pick<RotorGeometry, 'core' | 'side' | 'length'>;
      hub: Hub;
      endEffects: boolean;
    }) => ({
      admittances: this.kernel.copyIn(hubAdmittances(this.plan, rotor, hub, endEffects)),
    }),
    { budget: Infinity },
  );

  constructor(
    readonly kernel: Kernel,
    private readonly section: Section,
    readonly plan: Plan,
  ) {
    const { call } = kernel;
    this.address = loadPlan(kernel, plan);
    this.rotor = call.newRotor();
    this.currents = call.newReals(2 * plan.lines.length);
    this.linkages = call.newReals(2 * plan.lines.length + 2);
    this.noHub = call.newReals(0);
    this.totals = call.newReals(4);
    this.toneLosses = call.newReals(plan.tones.length);
  }

  private prepareMagnets({ machine, rotor, series, closingLength, diffusivity }: Assembly): void {
    const { address, section, plan } = this;
    const { call } = this.kernel;
    const { relativePermeability, resistivityOhmM } = machine.magnet;
    section.build(rotor, series);
    if (this.sectionVersion !== section.version) call.projectProfiles(address, section.address);
    const pieces = machine.poles * rotor.piecesAcross * axialFill(rotor);
    call.setRotor(
      this.rotor,
      rotor.piecesAcross,
      rotor.piecePitch,
      rotor.pieceWidth,
      closingLength,
      rotor.thickness,
      logThickness(rotor.core, rotor.magnetFace),
      Math.abs(rotor.bore - rotor.surface),
      relativePermeability,
      diffusivity,
      diffusivity === 0 ? 0 : (MU0 * pieces) / (TWO_PI * resistivityOhmM),
      rotor.pieceLength / (2 * resistivityOhmM),
    );
    call.prepareMagnets(address, section.address, this.rotor);
    plan.blocks.forEach(({ magnetOrder }, block) => {
      if (magnetOrder !== 0) call.setSource(address, block, magnetPotential(machine, rotor, magnetOrder));
    });
    const places = plan.distinctPoles * rotor.piecesAcross;
    if (places > this.placeRoom) this.places = call.newReals((this.placeRoom = 2 * places));
    this.sectionVersion = section.version;
  }

  /** Solves the field for a unit of every current. */
  solve(assembly: Assembly): void {
    const { kernel } = this;
    const { rotor, model, machine, series } = assembly;
    const { sleeve: layers, ...magnets } = rotor;
    const token = magnetsToken({ magnets, magnet: machine.magnet, hub: machine.hub, model, series });
    if (this.prepared !== token) this.prepareMagnets(assembly);
    this.prepared = token;
    const { surface, bore, length, core, side } = rotor;
    const { endEffects } = model;
    const sleeve = this.sleeves({ rotor: { sleeve: layers, surface, bore, length }, endEffects });
    const hub = machine.hub && this.hubs({ rotor: { core, side, length }, hub: machine.hub, endEffects });
    kernel.call.answerWaves(this.address, this.rotor, sleeve.layers, sleeve.transfers, hub?.admittances ?? this.noHub);
    kernel.call.solveSlots(this.address, this.linkages);
  }

  /** Calls `use` while the tables count only what the radial flux density drives. */
  withRadialTables<T>({ rotor, series }: Assembly, use: () => T): T {
    const { address, section } = this;
    section.build(rotor, series);
    this.kernel.call.tabulate(address, section.address, this.rotor, true);
    this.prepared = undefined;
    return use();
  }
}

let current: { kernel: Kernel; section: Section; workspaces: WeakMap<Plan, Workspace> } | undefined;

export function workspaceFor(plan: Plan): Workspace {
  if (!current || current.kernel.numbers.byteLength > MOST_BYTES) {
    const kernel = new Kernel();
    current = { kernel, section: new Section(kernel), workspaces: new WeakMap() };
  }
  let workspace = current.workspaces.get(plan);
  if (!workspace) current.workspaces.set(plan, (workspace = new Workspace(current.kernel, current.section, plan)));
  return workspace;
}
