import type { Command } from 'commander';
import { UsageError } from '#shared/errors';
import { linkOption } from './source-options';

interface SimulateOptions {
  readonly link?: readonly string[];
  readonly scenario?: string;
  readonly list?: boolean;
}

export function registerSimulate(program: Command): void {
  program
    .command('simulate')
    .description("play the devices' side of a scenario on real ports")
    .addOption(linkOption())
    .option('--scenario <name>', 'what to play; by default, the first that has devices for the links')
    .option('--list', 'name the scenarios')
    .action(async ({ link, scenario, list }: SimulateOptions) => {
      if (list) {
        const { SCENARIOS } = await import('../simulator/registry/index');
        const width = Math.max(...SCENARIOS.map(({ name }) => name.length));
        for (const { name, summary } of SCENARIOS) console.log(`${name.padEnd(width)}  ${summary}`);
        return;
      }
      if (!link)
        throw new UsageError('simulate needs at least one --link, as in --link rotax=socketcan:vcan0');
      const [{ parseLinks }, { playOnPorts }] = await Promise.all([
        import('./launch'),
        import('./play-on-ports'),
      ]);
      playOnPorts(parseLinks(link), scenario);
    });
}
