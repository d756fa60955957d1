import { Command, InvalidArgumentError, Option } from 'commander';
import { OUTPUT_FOLDER } from '../notebook';
import type { Request } from './reproduce';

function seconds(text: string): number {
  if (text.trim() !== '' && Number(text) >= 0) return Number(text);
  throw new InvalidArgumentError('It must be a number of seconds.');
}

export const reproduceCommand = new Command('reproduce')
  .description("execute the papers' notebooks and compare their results with print")
  .argument('[slug...]', 'the papers, such as esi-sav (default: all)')
  .option('--full', "use the papers' own settings, which can take hours")
  .option('-o, --output <folder>', 'where the executed notebooks go', OUTPUT_FOLDER)
  .option('--report <file>', 'also write the scoreboard as Markdown')
  .option(
    '--checkpoint <seconds>',
    'save long runs this often, so that the same command goes on after a stop',
    seconds,
  )
  .option('--slurm', 'submit the notebooks as a job array, with checkpoints, and gather the results')
  .option(
    '--sbatch <argument>',
    'pass an argument to sbatch, as in --sbatch=--time=8:00:00; repeatable',
    (argument: string, earlier: string[] = []) => [...earlier, argument],
  )
  .option('--no-wait', 'return once the job is submitted; the same command gathers it later')
  .addOption(
    new Option('--saved', 'execute nothing: read the verdicts stored in the notebooks').conflicts([
      'full',
      'output',
      'checkpoint',
      'slurm',
    ]),
  )
  .action(async (slugs: string[], request: Request) => {
    const { reproduce } = await import('./reproduce.js');
    process.exitCode = await reproduce(slugs, request);
  });
