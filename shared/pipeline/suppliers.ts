import type { Config } from '../config/schema';
import type { Supplier } from '../monitor/selector/offers';
import { dbc } from '../protocols/dbc/index';
import type { Sections } from '../protocols/protocol';
import { DECODED } from '../protocols/registry/decoded';
import { PROTOCOLS } from '../protocols/registry/index';
import { carriesDbc } from '../protocols/registry/shared-bus';

/** What each protocol offers the selector, in the registry's order. */
export function suppliersFor(config: Config): Supplier[] {
  const sections: Sections = config;
  return DECODED.map((protocol) => ({
    id: protocol.id,
    offers: protocol.roles?.(sections[protocol.id], config) ?? [],
    equipment: protocol.equipment ?? [],
    spares: protocol.spares ?? [],
    hosts: PROTOCOLS.filter((host) => protocol.id === dbc.id && carriesDbc(host, config)).map(({ id }) => id),
  }));
}
