import type { Command } from 'commander';

export function registerSchema(program: Command): void {
  program
    .command('schema')
    .description("print the configuration's JSON Schema, for an editor")
    .option('--markdown', 'write it as the reference page of the manual')
    .action(async ({ markdown }: { markdown?: boolean }) => {
      const [{ jsonSchemaText }, { keyReference }] = await Promise.all([
        import('../config/json-schema'),
        import('../config/key-reference'),
      ]);
      process.stdout.on('error', () => process.exit(0));
      process.stdout.write(markdown ? keyReference() : jsonSchemaText());
    });
}
