import { once } from 'node:events';
import { get } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { dimmerTopic, setDimmer } from '#shared/ipc/display';
import { connect, crosscheck, serve } from '#test/product';

const NIGHT = { brightness: 40, night: true, followsBus: false };
const command = (payload) => JSON.stringify({ type: 'command', id: 1, name: setDimmer.name, payload });

let server, witness, origin;
beforeAll(async () => {
  server = await serve(['--demo', 'power', '--allow-control']);
  origin = new URL(server.url).origin;
  witness = await connect(server.url);
});
afterAll(() => server.stop());

async function statusOf(url, options = {}) {
  const [response] = await once(get(url, options), 'response');
  return response.resume().statusCode;
}

async function expectUnchangedAndRunning() {
  const fresh = await connect(server.url);
  await expect.poll(() => fresh.reading('pdu2.batteryA.voltage').status).toBe('ok');
  expect(fresh.topic(dimmerTopic)).toEqual(dimmerTopic.initial);
  fresh.close();
}

test('it listens on loopback, and serves the page only with a token', async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{24}$/);
  expect(await statusOf(server.url)).toBe(200);
  expect(await statusOf(server.viewUrl)).toBe(200);
  expect(await statusOf(origin)).toBe(401);
  expect(await statusOf(server.url, { headers: { Host: 'elsewhere.example' } })).toBe(403);
});

test.each(['/../cli.cjs', '/assets/../../cli.cjs', '/assets/..%2f..%2fcli.cjs', '//'])(
  '%s is not served',
  async (path) => {
    expect(await statusOf(origin, { path })).toBe(404);
  },
);

test.each([
  ['no token', () => [origin]],
  ['a wrong token', () => [`${server.url}x`]],
  ['a wrong Origin', () => [server.url, { origin: 'http://elsewhere.example' }]],
  [
    'a wrong Host',
    () => [server.url, { headers: { Host: 'elsewhere.example' }, origin: 'http://elsewhere.example' }],
  ],
])('a socket with %s is refused', async (_, request) => {
  const [url, options] = request();
  const [error] = await once(new WebSocket(url.replace('http', 'ws'), options), 'error');
  expect(error.message).toContain('403');
  await expectUnchangedAndRunning();
});

test('the view-only token sees everything and commands nothing', async () => {
  const viewer = await connect(server.viewUrl);
  await expect.poll(() => viewer.reading('pdu2.batteryA.voltage').status).toBe('ok');
  expect(await viewer.send(setDimmer, NIGHT)).toEqual({ ok: false, reason: 'This screen is view-only.' });
  await expectUnchangedAndRunning();
});

test.each([
  ['not JSON', '{"type":'],
  ['of no known type', '{"type":"start"}'],
  ['null', 'null'],
  ['binary', Buffer.from([0xff, 0, 0xfe])],
  ['oversized', command(NIGHT) + ' '.repeat(2 ** 21)],
])('a message that is %s closes only its own socket', async (_, message) => {
  const { socket } = await connect(server.url);
  socket.send(message);
  await new Promise((closed) => socket.on('close', closed));
  await expectUnchangedAndRunning();
});

test('a wrong payload or name is refused with the reason', async () => {
  expect((await witness.send(setDimmer, { ...NIGHT, brightness: 0 })).reason).toMatch(/brightness.*20/);
  expect((await witness.send({ name: 'constructor' })).reason).toContain('no command');
  await expectUnchangedAndRunning();
});

test('a client that has stopped reading holds up no other', async () => {
  const stalled = await connect(server.url);
  stalled.socket.pause();
  expect(await witness.send(setDimmer, NIGHT)).toEqual({ ok: true });
  await expect.poll(() => witness.topic(dimmerTopic)).toEqual(NIGHT);
  expect(stalled.topic(dimmerTopic)).not.toEqual(NIGHT);
  stalled.close();
});

test('a port in use is one line', () => {
  const { port } = new URL(server.url);
  const { status, stderr } = crosscheck(['serve', '--demo', 'power', '--port', port]);
  expect([status, stderr]).toEqual([
    1,
    `crosscheck: cannot listen on 127.0.0.1 port ${port}: the port is in use\n`,
  ]);
});
