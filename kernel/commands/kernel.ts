import { writeSync } from 'node:fs';
import { Command } from 'commander';

export const kernelCommand = new Command('kernel')
  .description('serve as a kernel; Jupyter runs this')
  .argument('<connection-file>')
  // Some clients add arguments that are meant for IPython's kernel.
  .allowUnknownOption()
  .allowExcessArguments()
  .action(async (file: string) => {
    const { readConnection } = await import('../jupyter/wire.js');
    const { serve } = await import('../jupyter/server.js');
    await serve(readConnection(file)).catch((error: Error) => {
      // Open sockets would keep the process alive, and the console may already lead into a notebook.
      writeSync(2, `phasefield: The kernel cannot go on: ${error.message}\n`);
      process.exit(1);
    });
  });
