import { describe, expect, it } from 'vitest';
import { findMistakes } from '#electron/services/diagnostics/findings';
import { FrameReader } from '#electron/services/diagnostics/frame-reader';
import { LinkMeter } from '#electron/services/diagnostics/link-meter';
import { RawMonitor } from '#electron/services/diagnostics/raw-monitor';
import { completeConfig } from '#shared/config/schema';
import { missingSignals } from '#shared/diagnostics/missing';
import { encodeTelemetry, jetcat, MESSAGES } from '#shared/protocols/jetcat/index';
import { pdu } from '#shared/protocols/pdu/index';
import { rotax } from '#shared/protocols/rotax/index';
import { LANE_A_RPM, LANE_B_RPM } from '#test/buses';

const traffic = (payload, more) => ({
  kind: 'traffic',
  t: 0,
  link: 'bus',
  direction: 'rx',
  payload,
  ...more,
});

describe('the meter', () => {
  it('counts 111 bits for a full 11-bit frame, and error frames apart', () => {
    const meter = new LinkMeter(0);
    for (let sent = 0; sent < 500; sent++) meter.count(traffic(LANE_A_RPM));
    meter.count(traffic({ ...LANE_A_RPM, special: 'error' }));
    meter.lap(2000);
    expect(meter).toMatchObject({ rate: 250, bitsPerSecond: 27_750, busErrors: 1 });
    meter.lap(3000);
    expect(meter.rate).toBe(0);
  });

  it('keeps a bounded table under noise, and makes room again', () => {
    const meter = new LinkMeter(0);
    for (let id = 0; id < 100_000; id++) meter.count(traffic({ ...LANE_A_RPM, id, extended: true }));
    expect(meter.identifiers.size).toBe(512);
    meter.lap(1000);
    meter.count(traffic(LANE_A_RPM));
    expect([...meter.identifiers.keys()]).toEqual([500]);
  });
});

describe('the raw monitor', () => {
  function monitored(protocol, query, ...inputs) {
    const monitor = new RawMonitor(query, () => new FrameReader(protocol, completeConfig()));
    for (const input of inputs) monitor.see(input);
    return monitor.latest();
  }

  it.each([
    ['', [564, 500]],
    ['1f4', [500]],
    ['0x234', [564]],
    ['564', [564]],
    ['A.RPM', [500]],
    ['oil, 500', [500]],
    ['damaged', []],
  ])('filters by %j', (filter, ids) => {
    const rows = monitored(rotax, { filter }, traffic(LANE_A_RPM), traffic(LANE_B_RPM));
    expect(rows.map(({ frame }) => frame.id)).toEqual(ids);
  });

  it('follows one link, and marks what we sent', () => {
    const inputs = [traffic(LANE_A_RPM, { link: 'other' }), traffic(LANE_B_RPM, { direction: 'tx' })];
    expect(monitored(rotax, { link: 'bus', filter: '' }, ...inputs)).toMatchObject([
      { outcome: 'sent', readings: [] },
    ]);
  });

  it('shows a serial frame whole, however it was cut', () => {
    const packet = encodeTelemetry(1, 0, MESSAGES.live, { rpm: 60_000 });
    const stream = Uint8Array.of(...packet, ...packet);
    const rows = monitored(jetcat, { filter: '' }, traffic(stream.slice(0, 7)), traffic(stream.slice(7)));
    expect(rows.map(({ bytes }) => bytes)).toEqual([[...packet], [...packet]]);
    expect(rows[0].readings).toContainEqual(['jetcat1.rpm', { status: 'ok', value: 60_000 }]);
  });
});

describe('missing messages', () => {
  it('names what has stopped and what never came, for the devices that were heard', () => {
    const heard = new Map(pdu.expected.slice(1).map((family) => [family.replace('#', '7'), 'ok']));
    heard.set('pdu7.temperature', 'stale').set('kanardia.ias', 'stale');
    expect(missingSignals(pdu, heard)).toEqual([
      { signal: 'pdu7.temperature', stopped: true },
      { signal: pdu.expected[0].replace('#', '7'), stopped: false },
    ]);
  });

  it('leaves out the signals of a protocol whose name starts the same', () => {
    const heard = new Map([['pdu7.temperature', 'stale']]);
    expect(missingSignals({ id: 'pd', expected: [] }, heard)).toEqual([]);
  });

  it('names all that is expected when no device has spoken', () => {
    expect(missingSignals(jetcat, new Map())).toContainEqual({ signal: 'jetcat#.rpm', stopped: false });
  });
});

// A virtual interface has no bit rate, so this mistake cannot be staged on one.
it('explains an interface at the wrong bit rate, with the line that mends it', () => {
  const link = { state: 'silent', config: { kind: 'socketcan', address: 'can1' } };
  const survey = { sample: [], decoded: 0, damaged: 0 };
  expect(
    findMistakes({ link, protocol: rotax, bitrate: 125_000, interfaceBitrate: 500_000, survey }),
  ).toEqual([
    {
      problem: 'The interface runs at 500 kbit/s, and this link needs 125 kbit/s',
      remedy: expect.stringContaining('sudo ip link set can1 up type can bitrate 125000'),
    },
  ]);
});
