export interface Endpoint {
  /** A name or an IP address, with no brackets. */
  readonly host: string | undefined;
  readonly port: number;
}

const LAST_PORT = 65_535;

/** Reads `[HOST:]PORT`, where an IPv6 host stands in brackets. */
export function endpointOf(address: string): Endpoint | undefined {
  const [, bracketed, plain, digits] = /^(?:(?:\[([\da-f:.]+)\]|([\w.-]+)):)?(\d{1,5})$/i.exec(address) ?? [];
  const port = Number(digits);
  return port >= 1 && port <= LAST_PORT ? { host: bracketed ?? plain, port } : undefined;
}

export function addressFault(address: string, form: string, example: string): string {
  return `"${address}" is not ${form} with a port from 1 to ${LAST_PORT}, as in ${example}`;
}

/** By its name, such as `gdl90=udp:4000`. It has no bit rate. */
export function isNetworkLink(id: string): boolean {
  return /^[^=]+=(udp|tcp):/.test(id);
}
