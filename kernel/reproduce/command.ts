import { Command, Option } from 'commander';
import { OUTPUT_FOLDER } from '../notebook';
import type { Request } from './reproduce';

export const reproduceCommand = new Command('reproduce')
  .description("execute the papers' notebooks and compare their results with print")
  .argument('[slug...]', 'the papers, such as esi-sav (default: all)')
  .option('--full', "use the papers' own settings, which can take hours")
  .option('-o, --output <folder>', 'where the executed notebooks go', OUTPUT_FOLDER)
  .option('--report <file>', 'also write the scoreboard as Markdown')
  .addOption(
    new Option('--saved', 'execute nothing: read the verdicts stored in the notebooks').conflicts([
      'full',
      'output',
    ]),
  )
  .action(async (slugs: string[], request: Request) => {
    const { reproduce } = await import('./reproduce.js');
    process.exitCode = await reproduce(slugs, request);
  });
