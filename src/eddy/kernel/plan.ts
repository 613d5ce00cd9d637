/** An operating point's plan (src/loss/plan.ts) as linked records, with room for what is solved. */
import { Complexes, newReals, Reals } from './arrays';
import { Complex, complex } from './complex';

/** Triangles have room for this many more entries, since they are summed in such groups. */
export const GROUP = 5;

/** What waves of one signed order share. */
export class Order {
  /** A/H at the bore with no rotor in reach. */
  freeImpedance: Complex = complex(0);
  /** The idle magnet ring's admittance, the rotor's coupling over it, and the share of a wave that crosses it. */
  ring: f64 = 0;
  couplingPerRing: f64 = 0;
  leak: f64 = 0;

  constructor(
    public order: f64,
    /** The opening functions' transforms, and the lower triangle of their products times the slots' density. */
    public spectrum: Reals,
    public outer: Reals,
  ) {}
}

export class Profile {
  /** Its amplitude in each mode of the section. */
  row: Reals = changetype<Reals>(0);

  constructor(
    public order: i32,
    public entry: i32,
  ) {}
}

export class Tone {
  /** Of the cubic through four nodes of a product's table, for the real and the imaginary part. */
  weight0: v128 = complex(0);
  weight1: v128 = complex(0);
  weight2: v128 = complex(0);
  weight3: v128 = complex(0);
  firstNode: i32 = 0;
  /** How many nodes reach this frequency. */
  nodes: i32 = 0;
  /** G, and the parts of it that no sleeve changes. */
  scatter: f64 = 1;
  wavenumber: f64 = 0;
  gapAdmittance: f64 = 0;
  cothDepth: f64 = 0;

  constructor(
    public frequency: f64,
    public termEnd: i32,
  ) {}
}

export class Product {
  table: Complexes = changetype<Complexes>(0);

  constructor(
    public a: Profile,
    public b: Profile,
    public opposed: bool,
    public isOwn: bool,
    public topTone: Tone,
  ) {}
}

export class Drive {
  /** At the positive frequency: per unit of its wave's H at the bore, and for the present currents. */
  unit: Complex = complex(0);
  value: Complex = complex(0);

  constructor(public wave: Wave) {}
}

/** A beat makes the loss vary as cos(order·θ) along the rotor. */
export class Beat {
  /** exp(j·order·θ): on the first piece, from piece to piece, and as the mean over all pieces. */
  start: Complex = complex(1);
  step: Complex = complex(1);
  mean: Complex = complex(0);
  sum: Complex = complex(0);
  /** The mean of cos(order·θ) over one pole's pieces, with θ from its axis. */
  inStep: f64 = 1;

  constructor(
    public order: f64,
    public onAxis: Complex,
    public poleStep: Complex,
    public sameInAllPoles: bool,
  ) {}
}

export class Wave {
  /** A/H at the bore, at the signed frequency; and H there. */
  impedance: Complex = complex(0);
  boreField: Complex = complex(0);
  /** Loss over π·length/μ₀, per unit of |H|². */
  sleeveLoss: f64 = 0;
  hubLoss: f64 = 0;
  /** The torque that one more watt lost to this wave would add. */
  lever: f64 = 0;
  /** All null if it does nothing in the magnets. */
  tone: Tone | null = null;
  face: Drive | null = null;
  back: Drive | null = null;
  returned: Drive | null = null;
  /** Between its face and its returned drive. */
  returnBeat: Beat | null = null;
  /** Products among its own drives, as a lower triangle. */
  own: StaticArray<Product> = changetype<StaticArray<Product>>(0);

  constructor(
    public order: Order,
    public slip: f64,
  ) {}
}

export class Term {
  constructor(
    public a: Drive,
    public b: Drive,
    public product: Product,
    public beat: Beat,
  ) {}
}

export class Feed {
  constructor(
    public amplitude: Complex,
    public line: i32,
  ) {}
}

/** The waves of one stator frequency and one class of orders. "Current" means μ₀ times a slot's ampere-conductors. */
export class Block {
  /** The magnets' wave on a smooth bore. */
  smoothPotential: Complex = complex(0);
  /** The mean potential in a slot, and the opening functions' amplitudes: per unit of current, and from the magnets. */
  linkagePerCurrent: Complex = complex(0);
  linkageOfMagnets: Complex = complex(0);
  ofCurrent: Complexes;
  ofMagnets: Complexes;

  constructor(
    size: i32,
    public waveEnd: i32,
    public feedEnd: i32,
    /** The lower triangle of its system with no rotor in reach. */
    public freeMatrix: Reals,
    /** Of the magnets' harmonic that feeds it. */
    public magnetOrder: Order | null,
  ) {
    this.ofCurrent = new StaticArray<v128>(size);
    this.ofMagnets = new StaticArray<v128>(size);
  }
}

export class Plan {
  orders: Order[] = [];
  profiles: Profile[] = [];
  tones: Tone[] = [];
  products: Product[] = [];
  beats: Beat[] = [];
  waves: Wave[] = [];
  drives: Drive[] = [];
  terms: Term[] = [];
  feeds: Feed[] = [];
  blocks: Block[] = [];
  rows: Reals = newReals(0);
  tables: Complexes = new StaticArray<v128>(0);
  /** λ₀² of the tables. */
  lowestEigenvalue: f64 = 0;
  matrix: Complexes;

  constructor(
    /** The number of opening functions. */
    public size: i32,
    /** Slots in a radian. */
    public density: f64,
    public polePairs: i32,
    public distinctPoles: i32,
    public poleAngle: f64,
  ) {
    this.matrix = new StaticArray<v128>((size * (size + 3)) / 2 + GROUP);
  }
}

/** One rotor, as the waves see it. Lengths are in metres. */
export class Rotor {
  constructor(
    public piecesAcross: i32 = 0,
    public piecePitch: f64 = 0,
    public pieceWidth: f64 = 0,
    /** The length over which a piece's currents close: its own, or infinite in 2-D. */
    public closingLength: f64 = 0,
    public thickness: f64 = 0,
    /** The ring's thickness in u. */
    public depth: f64 = 0,
    public gap: f64 = 0,
    public permeability: f64 = 0,
    /** The magnets' μσ, or 0 if they are resistance-limited. */
    public diffusivity: f64 = 0,
    /** μ₀σ·N/2π, with N the pieces round the rotor; or 0 likewise. */
    public coupling: f64 = 0,
    /** σ·l/2, with l a piece's length. */
    public lossFactor: f64 = 0,
  ) {}
}
