#!/usr/bin/env node
/** The command `phasefield`. Each subcommand is one file, which loads anything heavy only when it runs. */
import { program } from 'commander';
import { PhasefieldError } from '../src/support/errors';
import { exportCommand } from './commands/export';
import { installCommand, uninstallCommand } from './commands/install';
import { kernelCommand } from './commands/kernel';
import { labCommand } from './commands/lab';
import { runCommand } from './commands/run';
import { VERSION } from './package';
import { reproduceCommand } from './reproduce/command';

program
  .name('phasefield')
  .description('Run, check and compare energy-stable schemes for gradient flows.')
  .version(VERSION);

program.addCommand(labCommand);
program.addCommand(installCommand);
program.addCommand(uninstallCommand);
program.addCommand(kernelCommand, { hidden: true });
program.addCommand(runCommand);
program.addCommand(exportCommand);
program.addCommand(reproduceCommand);

program.parseAsync().catch((error: unknown) => {
  const isForeseen = error instanceof PhasefieldError || (error instanceof Error && 'syscall' in error);
  console.error(isForeseen ? `error: ${error.message}` : error);
  process.exitCode = 1;
});
