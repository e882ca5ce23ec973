import type { Config } from '#shared/config/schema';
import { engineSchema } from '#shared/monitor/engine/options';

/** The line above a G3X's header says whose log it is. */
export function airframeFact(opening: readonly string[], key: string): string | undefined {
  const line = opening.find((each) => /^\W*#airframe_info/i.test(each)) ?? '';
  return new RegExp(`\\b${key}="*([^",;|\\t]+)`).exec(line)?.[1];
}

/** What the user has configured comes first. */
export function withAirframe(config: Config, opening: readonly string[], hasEngine: boolean): Config {
  const fact = (key: string): string | undefined => airframeFact(opening, key);

  const name = config.name || (fact('aircraft_ident') ?? '').replace(/\p{C}/gu, '').slice(0, 20);
  if (!hasEngine) return { ...config, name };

  const engines = [...config.engines];
  // Only our own export names presets.
  const presets = fact('engine_presets')?.split(' ') ?? [];
  for (const [index, preset] of presets.slice(0, 2).entries())
    engines[index] ??= engineSchema.safeParse({ preset }).data ?? engineSchema.parse({});

  const hoursBefore = engineSchema.safeParse({ hoursBefore: Number(fact('engine_hours')) }).data?.hoursBefore;
  if (hoursBefore !== undefined) engines[0] = { ...(engines[0] ?? engineSchema.parse({})), hoursBefore };
  return { ...config, name, engines };
}
