import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { afterEach, beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { openLink } from '#electron/links/registry/index';
import { loadSerialDriver } from '#electron/links/serial/serialport';
import { describeWith } from '#test/needs';
import { Cable } from '#test/pty';

const NOBODY = 65534;
const START = Uint8Array.of(0x7e, 1, 1, 1, 1, 2, 0, 1, 0x28, 0x30, 0x7e);

describeWith(['socat'], 'links on real ptys', () => {
  let cable;
  let wire;
  const links = [];

  beforeEach(() => {
    cable = new Cable();
    wire = '';
    cable.onData((chunk) => (wire += chunk.toString('latin1')));
  });
  afterEach(async () => {
    await Promise.all(links.splice(0).map((link) => link.close()));
    await cable.dispose();
  });

  function open(kind, overrides) {
    const seen = { payloads: [], states: [] };
    const link = openLink(
      {
        protocol: 'any',
        kind,
        address: cable.path,
        bitrate: kind === 'slcan' ? 125000 : 115200,
        ...overrides,
      },
      { receive: (payload) => seen.payloads.push(payload), state: (state) => seen.states.push(state) },
    );
    links.push(link);
    const becomes = (state) => expect.poll(() => seen.states.at(-1)).toMatchObject(state);
    return { link, becomes, ...seen };
  }
  const down = (reason) => ({ up: false, reason: expect.stringContaining(reason) });
  const baudRate = () => Number(execFileSync('stty', ['-F', cable.path, 'speed']));

  it('opens the channel again for an slcan adapter that was still starting up', async () => {
    await cable.plug();
    await open('slcan').becomes({ up: true });
    cable.write(Buffer.from('CAN adapter 1.0\r\nReady\r\n'));
    await expect.poll(() => wire).toMatch(/^\?+\rC\rS4\rO\rS4\rO\r/);
  });

  it("hands bytes over within the poller's own callback, which runs no microtasks", async () => {
    const opening = vi.spyOn(await loadSerialDriver(), 'open');
    onTestFinished(() => opening.mockRestore());
    await cable.plug();
    const { becomes, payloads } = open('serial');
    await becomes({ up: true });
    const { poller } = await opening.mock.results.at(-1).value;
    const handedOver = new Promise((resolve) => poller.once('readable', () => resolve(payloads.length)));
    cable.write(START);
    expect(await handedOver).toBe(1);
  });

  it('sets an slcan adapter up with no reply from it, moves frames, and closes its channel last', async () => {
    await cable.plug();
    const { link, becomes, payloads } = open('slcan');
    await becomes({ up: true });
    await expect.poll(() => wire).toMatch(/^\?+\rC\rS4\rO\r/);
    cable.write('t1F42AA0B\r');
    await expect
      .poll(() => payloads)
      .toEqual([{ id: 0x1f4, extended: false, data: Uint8Array.of(0xaa, 0x0b) }]);
    expect(link.send({ id: 0x80, extended: false, data: Uint8Array.of(1) })).toBe(true);
    await link.close();
    await expect.poll(() => wire).toMatch(/t080101\r\?+\rC\r$/);
    expect(link.send({ id: 0x80, extended: false, data: Uint8Array.of(1) })).toBe(false);
  });

  it('repeats the set-up for an adapter that was still starting', async () => {
    await cable.plug();
    open('slcan', { bitrate: 1_000_000 });
    await expect.poll(() => wire).toContain('C\rS8\rO\rS8\rO\r');
  });

  it('keeps no command for a later connection', async () => {
    const { link, becomes } = open('serial');
    await becomes(down('There is no port'));
    expect(link.send(START)).toBe(false);
    await cable.plug();
    await becomes({ up: true });
    expect(link.send(Buffer.from('later'))).toBe(true);
    await expect.poll(() => wire).toBe('later');
  });

  it('gives each payload bytes of its own', async () => {
    await cable.plug();
    const { becomes, payloads } = open('serial');
    await becomes({ up: true });
    for (const count of [1, 2]) {
      cable.write([count]);
      await expect.poll(() => payloads.length).toBe(count);
    }
    expect(payloads.map(({ buffer }) => [...new Uint8Array(buffer)])).toEqual([[1], [2]]);
  });

  it('keeps a changed baud rate when it reconnects', async () => {
    await cable.plug();
    const { link, becomes } = open('serial');
    await becomes({ up: true });
    await link.setBitrate(57600);
    expect(baudRate()).toBe(57600);
    await cable.unplug();
    await becomes({ up: false });
    await cable.plug();
    await becomes({ up: true });
    expect(baudRate()).toBe(57600);
  });

  it('refuses to queue behind a port that takes no more, and starts afresh', async () => {
    await cable.plug();
    const { link, becomes, states } = open('slcan');
    await becomes({ up: true });
    // This loop keeps the far end from reading, so the buffers between fill.
    let sent = 0;
    while (sent < 100_000 && link.send({ id: 1, extended: false, data: new Uint8Array(8) })) sent++;
    expect(states.at(-1)).toMatchObject(down('has stopped taking data'));
    await becomes({ up: true });
  });

  it('says that a port is busy, and takes it once it is free', async () => {
    await cable.plug();
    const first = open('serial');
    await first.becomes({ up: true });
    const second = open('serial');
    await second.becomes(down('is busy'));
    await first.link.close();
    await second.becomes({ up: true });
  });

  it('says when it has no permission, and how to get it', async () => {
    await cable.plug();
    chmodSync(cable.path, 0);
    const root = process.geteuid() === 0;
    // Root may open anything. The driver is loaded first, since another user may not be able to read it.
    await loadSerialDriver();
    if (root) process.seteuid(NOBODY);
    try {
      const remedy = expect.stringContaining('usermod -aG dialout');
      await open('serial').becomes({ ...down('No permission to open'), remedy });
    } finally {
      if (root) process.seteuid(0);
    }
  });

  it('refuses a file that is no port, and leaves it as it was', async () => {
    writeFileSync(cable.path, 'a capture');
    await open('slcan').becomes(down('is not a serial port'));
    expect(readFileSync(cable.path, 'utf8')).toBe('a capture');
  });

  it('refuses a bit rate that slcan cannot set', async () => {
    await open('slcan', { bitrate: 83333 }).becomes(down('cannot run at 83333 bit/s'));
  });
});
