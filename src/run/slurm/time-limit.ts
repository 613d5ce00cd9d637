const SHORTEST_WARNING_S = 10;
const LONGEST_WARNING_S = 120;
/** The partition's limit then applies, which may be as short as a minute. */
const WARNING_WITHOUT_LIMIT_S = 20;

/** A limit in any of sbatch's forms, rounded up to whole minutes as Slurm does. 0 stands for none. */
function limitInMinutes(limit: string): number {
  const [, days, clock] = /^(?:(\d+)-)?(\d+(?::\d+){0,2})$/.exec(limit) ?? [];
  if (clock === undefined) return 0;
  const parts = clock.split(':').map(Number);
  const [hours, minutes = 0, seconds = 0] = days !== undefined || parts.length === 3 ? parts : [0, ...parts];
  return (Number(days ?? 0) * 24 + hours) * 60 + minutes + Math.ceil(seconds / 60);
}

/**
 * How long before its limit a task is told to save. Slurm may send the signal earlier still, so a fixed warning of a
 * minute or two would stop a short task as it starts, and requeue it for ever.
 */
export function warningSeconds(limit = ''): number {
  const seconds = 60 * limitInMinutes(limit);
  if (seconds === 0) return WARNING_WITHOUT_LIMIT_S;
  return Math.min(LONGEST_WARNING_S, Math.max(SHORTEST_WARNING_S, seconds / 10));
}
