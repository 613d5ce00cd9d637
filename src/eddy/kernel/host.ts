/** What the kernel asks of the field's source, and of the parts that are kept from design to design. See ../kernel.ts. */
import { Complexes, Integers, Reals } from '../../math/kernel/arrays';

export declare function admittances(order: f64, into: Reals): void;
export declare function overlaps(order: i32, into: Reals): void;
export declare function pattern(order: i32, shape: i32, into: Complexes): void;
export declare function inductance(orderClass: i32, chosen: Integers, count: i32, into: Complexes): void;
export declare function hubAdmittance(order: i32, frequency: f64, into: Complexes): void;
export declare function firstEndNode(order: i32): i32;
export declare function endTotals(order: i32, into: Reals): i32;
export declare function endProfiles(order: i32, into: Reals): void;
export declare function report(bandWave: i32, currents: Complexes, impedance: Complexes, resistances: Reals): void;
