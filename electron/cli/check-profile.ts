import type { Command } from 'commander';

export function registerCheckProfile(program: Command): void {
  program
    .command('check-profile')
    .description("check a turbine's bench profile, and print its plan with its length and peak")
    .argument('<file>', 'JSON steps, or a table of time and rpm or percent')
    .option('--json', 'print it for a program to read')
    .option('--config <file>', "the bench, whose engines' ranges it must suit; by default any JetCat's")
    .action(async (file: string, { json, config }: { json?: boolean; config?: string }) => {
      const [{ checkBenchProfile }, { planAsJson, planInWords }, { readConfig }, { completeConfig }] =
        await Promise.all([
          import('../services/control/bench-profiles/check-profile'),
          import('../services/control/bench-profiles/plan'),
          import('../config/read-config'),
          import('#shared/config/schema'),
        ]);
      const { turbine } = config === undefined ? completeConfig() : readConfig(config);
      const profile = await checkBenchProfile(file, turbine);
      process.stdout.on('error', () => process.exit(0));
      console.log(json ? planAsJson(profile) : planInWords(profile));
    });
}
