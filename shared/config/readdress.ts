import type { Edit } from '../documents/edit';
import type { PduConfig } from '../monitor/power/options';
import { entryOf, sameEngine, type EngineId, type TurbineConfig } from '../monitor/turbine/options';

/** An entry that also serves a device on another link stays for that one, and is copied. */
function moveEntry<Entry extends object>(
  path: readonly string[],
  entries: readonly Entry[],
  entry: Entry,
  address: number,
  isShared: boolean,
): Edit[] {
  return isShared
    ? [{ path: [...path, entries.length], value: { ...entry, address } }]
    : [{ path: [...path, entries.indexOf(entry), 'address'], value: address }];
}

/**
 * The edits that keep a PDU's capacities with it at its new address. `present` is the address of each PDU heard.
 * A new address that is listed already was planned for, and the old one may await the next PDU from the factory.
 */
export function readdressPdu(
  { units }: PduConfig,
  from: number,
  to: number,
  present: readonly number[],
): Edit[] {
  const entry = units.find(({ address }) => address === from);
  if (!entry || units.some(({ address }) => address === to)) return [];
  return moveEntry(
    ['pdu', 'units'],
    units,
    entry,
    to,
    present.filter((address) => address === from).length > 1,
  );
}

/** The same for an engine's name and rpm range. */
export function readdressEngine(
  config: TurbineConfig,
  engine: EngineId,
  to: number,
  present: readonly EngineId[],
): Edit[] {
  const entry = entryOf(config, engine);
  if (!entry || entryOf(config, { ...engine, address: to })) return [];
  const isShared = present.some((other) => !sameEngine(other, engine) && entryOf(config, other) === entry);
  return moveEntry(['turbine', 'engines'], config.engines, entry, to, isShared);
}
