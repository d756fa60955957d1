#!/usr/bin/env node
/** The command `phasefield`. Each subcommand is one file, which loads anything heavy only when it runs. */
import { program } from 'commander';
import { PhasefieldError } from '../src/support/errors';
import { exportCommand } from './commands/export';
import { runCommand } from './commands/run';
import { VERSION } from './package';
import { reproduceCommand } from './reproduce/command';

program
  .name('phasefield')
  .description('Run, check and compare energy-stable schemes for gradient flows.')
  .version(VERSION);

program.addCommand(runCommand);
program.addCommand(exportCommand);
program.addCommand(reproduceCommand);

program.parseAsync().catch((error: unknown) => {
  const isForeseen = error instanceof PhasefieldError || (error instanceof Error && 'syscall' in error);
  console.error(isForeseen ? `error: ${error.message}` : error);
  process.exitCode = 1;
});
