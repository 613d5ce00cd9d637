import type { Genome } from '../search/space.js';
import { DesignSpace, type StudyRecord } from './record.js';

/** A design by its variables, as in `magnet.axialSegments=4, …`. */
export function designLabel(study: StudyRecord, genome: Genome): string {
  if (genome.length === 0) return 'the baseline';
  const space = new DesignSpace(study);
  return space
    .labels(genome)
    .map((label, i) => `${space.axes[i].name}=${label}`)
    .join(', ');
}
