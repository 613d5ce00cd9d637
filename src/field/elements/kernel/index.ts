/** The hot loops of the finite elements. ../solver.ts and ../projection.ts are their doors. */
export { reserve, reset } from '../../../math/kernel/arrays';
export * from '../../../math/kernel/frontal';
export * from './assembly';
export * from './projection';
