/** The package gives its source as its types, and that does not compile under our settings. tsconfig.json points here. */
import type Delaunator from 'delaunator';

/** Flips the triangulation's edges, in place, until it holds each of these pairs of points as an edge. */
declare const Constrainautor: new (triangulation: Delaunator<Float64Array>, edges: [number, number][]) => object;
export default Constrainautor;
