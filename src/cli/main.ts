#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { CommanderError } from 'commander';
import { InputError } from '../errors.js';
import { StorageError } from '../run/atomic-file.js';
import { abortOn } from '../run/interrupt.js';
import { nearestName } from '../study/suggest.js';
import { EXIT } from './exit-codes.js';
import { buildProgram } from './program.js';

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  if (error instanceof InputError || error instanceof StorageError) process.stderr.write(`${error.message}\n`);
  else
    process.stderr.write(
      `eddyfront failed, through no fault of the input:\n${error instanceof Error ? error.stack : error}\n`,
    );
  return error instanceof InputError ? EXIT.badInput : EXIT.failure;
}

// What a study prints must not mix with the results on standard output.
console.log = console.info = console.debug = console.error;
// A reader such as `head` may close the pipe early.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

// Without a listener this signal would open Node's debugger.
if (process.platform !== 'win32') abortOn(['SIGUSR1']);

async function main(): Promise<void> {
  const program = buildProgram((exitCode) => (process.exitCode = exitCode));
  if (process.argv.length === 2) program.help({ error: true });
  // Any first word but a command would be taken for a study.
  const word = process.argv[2];
  const names = program.commands.map((command) => command.name());
  if (/^\w+$/.test(word) && ![...names, 'help'].includes(word) && !existsSync(word)) {
    const meant = nearestName(word, names);
    throw new InputError(
      `${word} is neither a command nor a file. ${meant ? `Did you mean ${meant}?` : 'See optimise --help.'}`,
    );
  }
  await program.parseAsync();
}

main().catch((error: unknown) => (process.exitCode = exitCodeOf(error)));
