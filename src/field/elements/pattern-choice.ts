/** Which orders of which patterns matter at an operating point, and which of them are taken out of their shapes. */
import { cutOff } from '../wave-sorting.js';
import type { WaveSeries } from '../waves/series.js';
import { LINKED_ENERGY } from './pattern-shares.js';
import { listUses, type Use, type UseInput } from './pattern-uses.js';

export interface ChoiceInput extends UseInput {
  readonly series: WaveSeries;
  readonly layersConduct: boolean;
}

/** One order of a use. */
export interface Candidate {
  readonly use: Use;
  readonly place: number;
  readonly share: number;
  readonly magnetShare: number;
}

/** An order is taken out of its shape once its share of the magnets' loss is this part of `waveShare`. */
const TAKEN_OUT_SHARE = 0.3;
/** A wave is kept for the phase impedance's sake if it holds this many times `waveShare` of its line's field. */
const IMPEDANCE_SHARE = 3;

export const forwardOrder = ({ use, place }: Candidate): number => (use.conjugate ? -1 : 1) * use.shape.orders[place];
export const isCarrier = ({ use, place }: Candidate): boolean => place === use.shape.carrier;
export const reachesMagnets = (each: Candidate): boolean => isCarrier(each) || each.use.shape.takenOut.has(each.place);

/** No order comes near half of this. */
const ORDER_SPAN = 2 ** 17;
/** Equal for waves that are one and the same in the sleeve. */
export const sleeveKey = (each: Candidate): number => each.use.harmonicKey * ORDER_SPAN + forwardOrder(each);

/** `Math.max` is slow, since it must watch for NaN and −0. */
const larger = (a: number, b: number): number => (a > b ? a : b);

/** Tens of thousands of orders are weighed and few are kept, so they are lists of numbers until then. */
class Candidates {
  readonly uses: Use[] = [];
  readonly places: number[] = [];
  readonly shares: number[] = [];
  readonly magnetShares: number[] = [];
  /** Whether the phase impedance needs it. */
  readonly areEssential: boolean[] = [];

  constructor(private readonly waveShare: number) {}

  /** `linked` is its share of what its line links. */
  private add(use: Use, place: number, share: number, magnetShare: number, linked: number): void {
    this.uses.push(use);
    this.places.push(place);
    this.shares.push(share);
    this.magnetShares.push(magnetShare);
    this.areEssential.push(linked > IMPEDANCE_SHARE * this.waveShare);
  }

  /** A shape's carrier stands for all of it in the magnets. */
  addCarrier(use: Use): void {
    const whole = Math.max(use.shares[0], use.shares[1], use.shares[2]);
    this.add(use, use.shape.carrier, whole, whole, use.shares[LINKED_ENERGY]);
  }

  /** Orders far below `waveShare` are not listed. */
  addOrders(use: Use): void {
    const floor = 1e-4 * this.waveShare;
    const { shares, shape } = use;
    const [ofSmall, ofLarge, ofSkin, ofSleeve, ofScreen, ofLinked] = use.estimates.fractions;
    const { 0: small, 1: large, 2: skin, 3: sleeve, 4: screen, [LINKED_ENERGY]: linking } = shares;
    const whole = Math.max(small, large, skin);
    const bound = Math.max(whole, sleeve, screen, linking);
    const { largestFractions } = use.estimates;
    for (let place = 0; place < shape.orders.length && bound > floor; place++) {
      if (place !== shape.carrier && bound * largestFractions[place] <= floor) continue;
      const magnetShare =
        place === shape.carrier
          ? whole
          : larger(larger(small * ofSmall[place], large * ofLarge[place]), skin * ofSkin[place]);
      const share = larger(magnetShare, larger(sleeve * ofSleeve[place], screen * ofScreen[place]));
      const linked = linking * ofLinked[place];
      if (share > floor || linked > floor) this.add(use, place, share, magnetShare, linked);
    }
  }
}

/** Only waves that reach the magnets interfere, so one that meets another of its own order in the sleeve must do so. */
function takeOutMeeting(kept: readonly Candidate[]): void {
  for (let taken = true; taken;) {
    const inMagnets = new Set(kept.filter(reachesMagnets).map(sleeveKey));
    const meeting = kept.filter((each) => !reachesMagnets(each) && inMagnets.has(sleeveKey(each)));
    for (const { use, place } of meeting) use.shape.takenOut.add(place);
    taken = meeting.length > 0;
  }
}

export function chooseOrders(input: ChoiceInput, tolerance: number): Candidate[] {
  const waveShare = tolerance * input.series.waveShare;
  const interference = (tolerance * input.series.interferenceShare) ** 2;
  const allUses = listUses(input);
  const candidates = new Candidates(waveShare);
  for (const use of allUses) {
    if (input.layersConduct) candidates.addOrders(use);
    else candidates.addCarrier(use);
  }
  const { uses, places, shares, magnetShares, areEssential } = candidates;
  const least = cutOff(shares, waveShare);
  // A plain wave does not say what reaches a buried block, so there the shape keeps all of its orders.
  const { isBuried } = input.geometry;
  const strongest = new Float64Array(allUses.length);
  for (let i = 0; i < uses.length; i++) {
    const { harmonicKey, shape } = uses[i];
    strongest[harmonicKey] = larger(magnetShares[i], strongest[harmonicKey]);
    if (!isBuried && magnetShares[i] > TAKEN_OUT_SHARE * waveShare && places[i] !== shape.carrier)
      shape.takenOut.add(places[i]);
  }
  const kept: Candidate[] = [];
  for (let i = 0; i < uses.length; i++) {
    const mattersAlone = shares[i] >= least || areEssential[i];
    // A weak wave moves one piece's loss in proportion to its amplitude, by interfering with a strong one.
    if (!mattersAlone && magnetShares[i] * strongest[uses[i].harmonicKey] <= interference) continue;
    const each = { use: uses[i], place: places[i], share: shares[i], magnetShare: magnetShares[i] };
    if (mattersAlone || reachesMagnets(each)) kept.push(each);
  }
  if (!isBuried) takeOutMeeting(kept);
  return kept.filter(({ share }) => share > 0);
}
