/** The order of a sweep's designs, and each shard's part of it. Checkpoints rely on both. */
import { range } from '../math/numbers.js';
import type { StudyRecord } from '../study/record.js';
import type { Shard } from './run-record.js';

/** From slow to fast: the less a variable makes the model compute again, the faster it changes. Others come first. */
const FASTEST = [
  /magnet\.thicknessMm$/,
  /magnet\.circumferentialSegments$/,
  /magnet\.axialSegments$/,
  /(sleeve|hub)\b.*\.(conductivitySPerM|material)$/,
  /\.(current\w+|torqueNm|dcLinkV|weight)$/,
];

/** The variables' indices, from the one that changes most slowly. */
export function sweepNesting({ variables }: StudyRecord): number[] {
  const speeds = Object.keys(variables).map((path) => FASTEST.findIndex((pattern) => pattern.test(path)));
  return range(speeds.length).sort((a, b) => speeds[a] - speeds[b]);
}

/** The index of a shard's first design, and of the one after its last. */
export function shardRange(size: number, { index, count }: Shard): [number, number] {
  const edge = (shards: number): number => Number((BigInt(size) * BigInt(shards)) / BigInt(count));
  return [edge(index - 1), edge(index)];
}
