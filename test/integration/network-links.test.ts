import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openDeviceEnd, openLink } from '#electron/links/registry/index';
import { endpointOf } from '#shared/links/network';
import { tcp } from '#shared/links/tcp';
import { udp } from '#shared/links/udp';

const HOST = '127.0.0.1';

async function udpSocket() {
  const socket = createSocket('udp4');
  await once(socket.bind(0, HOST), 'listening');
  return socket;
}

async function freeAddress(kind) {
  const holder = kind === 'udp' ? await udpSocket() : createServer().listen(0, HOST);
  if (kind === 'tcp') await once(holder, 'listening');
  const { port } = holder.address();
  await new Promise((resolve) => holder.close(resolve));
  return `${HOST}:${port}`;
}

function watch(config, open = openLink) {
  const seen = { text: '', state: undefined };
  seen.link = open(config, {
    receive: (bytes) => (seen.text += Buffer.from(bytes)),
    state: (state) => (seen.state = state),
  });
  onTestFinished(() => seen.link.close());
  return seen;
}

const until = (read) => expect.poll(read, { timeout: 20_000, interval: 20 });

describe('network addresses', () => {
  it('are a port, with a host where one is needed', () => {
    expect(endpointOf('4000')).toEqual({ host: undefined, port: 4000 });
    expect(endpointOf('[::1]:14550')).toEqual({ host: '::1', port: 14_550 });
    for (const bad of ['0', '65536', 'host', 'host:', '::1:4000'])
      expect(udp.checkAddress(bad)).toMatch(/PORT/);
    expect(tcp.checkAddress('2000')).toMatch(/HOST:PORT/);
    expect(udp.parse('4000@127.0.0.1')).toEqual({ address: '4000', sender: HOST });
    expect(udp.options.sender.safeParse('127.0.0.1:4000').success).toBe(false);
  });
});

describe('a udp link', () => {
  async function pair(sender) {
    const config = { kind: 'udp', address: await freeAddress('udp'), sender };
    const [ours, device] = [watch(config), watch(config, openDeviceEnd)];
    await until(() => ours.state?.up && device.state?.up).toBe(true);
    device.link.send(Buffer.from('hello'));
    return ours;
  }

  it.each([undefined, HOST])('hears a device, with the sender %s, and never sends', async (sender) => {
    const ours = await pair(sender);
    await until(() => ours.text).toBe('hello');
    expect(ours.link.send(Buffer.from('x'))).toBe(false);
  });

  it('drops what another sender sends, and names it', async () => {
    const ours = await pair('127.0.0.2');
    await until(() => ours.state.finding?.remedy).toContain(HOST);
    expect(ours.text).toBe('');
  });

  it('waits for a port that is in use', async () => {
    const holder = await udpSocket();
    const ours = watch({ kind: 'udp', address: `${HOST}:${holder.address().port}` });
    await until(() => ours.state?.reason).toMatch(/in use by another program/);
    holder.close();
    await until(() => ours.state.up).toBe(true);
  });
});

describe('a tcp link', () => {
  it('connects when the device appears, and again when it comes back', async () => {
    const config = { kind: 'tcp', address: await freeAddress('tcp') };
    const ours = watch(config);
    await until(() => ours.state?.reason).toMatch(/refuses the connection/);
    for (const expected of ['a', 'aa']) {
      const device = watch(config, openDeviceEnd);
      await until(() => device.link.send(Buffer.from('a'))).toBe(true);
      await until(() => ours.text).toBe(expected);
      await device.link.close();
      await until(() => ours.state.up).toBe(false);
    }
  });

  it('asks gpsd for sentences', async () => {
    const config = { kind: 'tcp', address: await freeAddress('tcp') };
    const device = watch(config, openDeviceEnd);
    watch(config);
    await until(() => device.link.send(Buffer.from('{"class":"VERSION","release":"3.22"}\r\n'))).toBe(true);
    await until(() => device.text).toBe('?WATCH={"enable":true,"nmea":true};\n');
  });
});
