/** Users' text as plain text, for sbatch's own parsers. */

const PLAIN = /^[\w%+,./:=@-]+$/;

/** sbatch has its own quoting, in which a backslash escapes even between quotes. It cannot hold a line break. */
export function directive(option: string): string {
  if (PLAIN.test(option)) return `#SBATCH ${option}`;
  const name = /^--[\w-]+=/.exec(option)?.[0] ?? '';
  const value = option.slice(name.length);
  return `#SBATCH ${name}"${value.replace(/["\\]/g, '\\$&')}"`;
}

/** In a log's path, Slurm reads % as the start of a placeholder. */
export function literalLogPath(path: string): string {
  return path.replaceAll('%', '%%');
}
