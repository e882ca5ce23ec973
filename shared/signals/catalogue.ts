import { MONITORS } from '../monitor/registry';
import { PROTOCOLS } from '../protocols/registry';
import type { SignalDefinition, SignalTable } from './signal';

/** Every signal: what each protocol's devices say, and what each monitor resolves from that. */
export const CATALOGUE: SignalTable = Object.fromEntries(
  [...PROTOCOLS, ...MONITORS].flatMap((owner) => Object.entries(owner.signals)),
);

const definitions = new Map(Object.entries(CATALOGUE));

/** The catalogue's name for a signal: `rotax1.a.egt2` may be listed as `rotax#.a.egt2` or `rotax#.a.egt#`. */
export function familyOf(signal: string): string | undefined {
  return [signal, signal.replace(/\d+/, '#'), signal.replace(/\d+/g, '#')].find((name) =>
    Object.hasOwn(CATALOGUE, name),
  );
}

export function describeSignal(signal: string): SignalDefinition | undefined {
  const known = definitions.get(signal);
  if (known) return known;

  const family = CATALOGUE[familyOf(signal) ?? ''];
  if (!family) return undefined;
  const definition = { ...family, label: family.label.replace('#', signal.match(/\d+/g)?.at(-1) ?? '') };
  definitions.set(signal, definition);
  return definition;
}
