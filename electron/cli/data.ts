import type { Command } from 'commander';
import type { DataJobs, DataOptions } from './data-jobs';

export function registerData(program: Command): void {
  const dataDirOption = ['--data-dir <dir>', 'the folder for settings, recordings and map data'] as const;
  const data = program
    .command('data')
    .description('add, list, remove and download map data')
    .option(...dataDirOption);
  const subcommand = (name: string, description: string): Command =>
    data
      .command(name)
      .description(description)
      .option(...dataDirOption);
  const jobs = async (options: DataOptions): Promise<DataJobs> =>
    new (await import('./data-jobs')).DataJobs({ ...data.opts<DataOptions>(), ...options });

  subcommand('add', 'import terrain, airports, airspace, waypoints or a chart')
    .argument(
      '<file...>',
      '.hgt, GeoTIFF, OurAirports CSV, OpenAir, SeeYou .cup or PMTiles, also in a zip or a gzip',
    )
    .action(async (files: string[], options: DataOptions) => (await jobs(options)).add(files));
  subcommand('list', 'list what has been added')
    .option('--json', 'print it for a program to read')
    .action(async (options: DataOptions) => (await jobs(options)).list());
  subcommand('remove', 'remove one set')
    .argument('<name>', 'as "data list" gives it')
    .action(async (name: string, options: DataOptions) => (await jobs(options)).remove(name));
  subcommand('download', "fetch an area's terrain, and the world's airports, from the internet")
    .requiredOption('--area <S,W,N,E>', 'its edges in degrees, negative for south and west, as in 43,6,44,8')
    .option('--from <url>', 'a mirror to use in place of the public sources')
    .action(async (options: DataOptions) => (await jobs(options)).download());
}
