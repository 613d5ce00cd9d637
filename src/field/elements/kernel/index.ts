/** The hot loops of the finite elements. ../solver.ts, ../magnet-modes.ts and ../wave-amplitudes.ts are their doors. */
export { reserve, reset } from '../../../math/kernel/arrays';
export * from '../../../math/kernel/frontal';
export * from './amplitudes';
export * from './assembly';
export * from './projection';
