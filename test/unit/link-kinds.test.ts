import { describe, expect, it } from 'vitest';
import { parseLinks } from '#electron/cli/launch';
import { linkSchema } from '#shared/config/links';
import { LINK_KINDS, LINK_OPTIONS, linkKindsFor } from '#shared/links/registry';
import { findProtocol } from '#shared/protocols/registry/index';

const faults = (link) =>
  linkSchema.safeParse(link).error?.issues.map(({ path, message }) => `${path}: ${message}`);
const idsFor = (protocol) => linkKindsFor(protocol).map(({ id }) => id);

describe('link kinds', () => {
  it('share the schema of any key that they share', () => {
    for (const { options } of LINK_KINDS)
      for (const [key, schema] of Object.entries(options)) expect(LINK_OPTIONS[key], key).toBe(schema);
  });

  it('carry each protocol of their medium, unless it names others', () => {
    const rotax = findProtocol('rotax');
    expect(idsFor(rotax)).toEqual(['socketcan', 'slcan']);
    expect(idsFor({ ...rotax, linkKinds: ['slcan', 'serial'] })).toEqual(['slcan']);
    expect(faults({ protocol: 'rotax', kind: 'serial', address: 'COM3' })).toEqual([
      'kind: rotax needs socketcan or slcan, not serial',
    ]);
  });

  it("refuse another kind's option, and say which are their own", () => {
    expect(faults({ protocol: 'jetcat', kind: 'serial', address: 'COM3', baudRate: 9600 })).toEqual([
      'baudRate: only slcan has a baudRate; a serial link has bitrate and serialNumber',
    ]);
    expect(faults({ protocol: 'pdu', kind: 'slcan', address: 'COM3', baudRate: 9600 })).toBeUndefined();
  });

  it('each read their own spelling of --link', () => {
    expect(parseLinks(['pdu=slcan:COM4@921600', 'jetcat=serial:COM5@9600'])).toEqual([
      { protocol: 'pdu', kind: 'slcan', address: 'COM4', baudRate: 921_600 },
      { protocol: 'jetcat', kind: 'serial', address: 'COM5@9600' },
    ]);
  });

  it.each([
    ['can0', 'socketcan'],
    ['/dev/ttyACM0', 'slcan'],
    ['com12', 'slcan'],
  ])('agree that the typed address %s is for %s alone', (address, kind) => {
    const claimed = linkKindsFor(findProtocol('rotax')).filter(({ claims }) => claims(address));
    expect(claimed.map(({ id }) => id)).toEqual([kind]);
  });
});
