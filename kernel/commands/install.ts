import { Command, Option } from 'commander';
import { install, uninstall } from '../install/install';
import { dataFolder, type Place } from '../install/places';

function withPlaces(command: Command): Command {
  return command
    .addOption(
      new Option('--user', 'in your own Jupyter folder, or JUPYTER_DATA_DIR (the default)').conflicts([
        'sysPrefix',
        'prefix',
      ]),
    )
    .addOption(new Option('--sys-prefix', 'in the active virtual or conda environment').conflicts('prefix'))
    .option('--prefix <folder>', 'in <folder>/share/jupyter');
}

export const installCommand = withPlaces(new Command('install'))
  .description('add the kernel and its figure renderer to Jupyter')
  .action((place: Place) => {
    console.log(install(dataFolder(place)).join('\n'));
    console.log("Start Jupyter, or reload its page, and choose the kernel 'Phasefield'.");
  });

export const uninstallCommand = withPlaces(new Command('uninstall'))
  .description('remove the kernel and its figure renderer from Jupyter')
  .action((place: Place) => console.log(uninstall(dataFolder(place)).join('\n')));
