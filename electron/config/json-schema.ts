import { configShape } from '#shared/config/document';

export const SCHEMA_FILE = 'config.schema.json';

/** For editors. The two `allow` keys tell VS Code that we read more than strict JSON. */
export function jsonSchemaText(): string {
  const schema = {
    title: 'Crosscheck configuration',
    allowComments: true,
    allowTrailingCommas: true,
    ...configShape(),
  };
  return `${JSON.stringify(schema, null, 2)}\n`;
}
