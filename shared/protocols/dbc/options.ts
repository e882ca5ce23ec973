import { z } from 'zod';

/** A file's text by its name. */
export type DbcTexts = Readonly<Record<string, string>>;

export const dbcSchema = z
  .strictObject({
    files: z
      .array(z.string().min(1).max(1000))
      .max(64)
      .default([])
      .describe('DBC files. A relative path starts from the folder of this file.'),
    texts: z
      .record(z.string(), z.string())
      .default({})
      .describe('DBC files written out in full, by name, as an exported profile and a recording hold them.'),
  })
  .describe('CAN devices that are described by DBC files.')
  .prefault({});

export type DbcOptions = z.output<typeof dbcSchema>;

export function hasTexts(texts: DbcTexts = {}): boolean {
  return Object.keys(texts).length > 0;
}

export function sameTexts(a: DbcTexts, b: DbcTexts): boolean {
  const names = Object.keys(a);
  return names.length === Object.keys(b).length && names.every((name) => a[name] === b[name]);
}

/** The configuration with these texts in place of its own. */
export function withTexts<Config extends { dbc: DbcOptions }>(config: Config, texts: DbcTexts): Config {
  return { ...config, dbc: { ...config.dbc, texts } };
}

/** The added ones come first, and replace any of the same name. */
export function withMoreTexts<Config extends { dbc: DbcOptions }>(config: Config, more?: DbcTexts): Config {
  return hasTexts(more) ? withTexts(config, { ...more, ...config.dbc.texts, ...more }) : config;
}
