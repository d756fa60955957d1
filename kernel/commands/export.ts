import { Command } from 'commander';
import { exportNotebooks } from '../export/export';
import { OUTPUT_FOLDER } from '../notebook';

export const exportCommand = new Command('export')
  .description(
    'write a notebook as one HTML page that needs nothing else, or several as a site with an index',
  )
  .argument('<notebook...>', '.ipynb files, or folders of them')
  .option(
    '-o, --output <path>',
    `a folder, or for one notebook an .html file (default: in ./${OUTPUT_FOLDER}/)`,
  )
  .option('--execute', 'execute first, so that all figures are interactive (default: only if never executed)')
  .option('--no-execute', 'never execute: show the saved outputs')
  .action(exportNotebooks);
