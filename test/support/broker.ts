import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { connectAsync } from 'mqtt';
import { expect, onTestFinished } from 'vitest';
import { end, endAtExit, scratchFolder } from './product';

export const PASSWORD = 'quince-4471';
export const HOST = '127.0.0.1';
const soon = (read) => expect.poll(read, { timeout: 30_000 });

async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A broker that needs a password, with a plain port and a TLS one, and a subscriber to all that it carries. */
export async function startBroker() {
  const folder = scratchFolder();
  const run = (program, args) => execFileSync(program, args.split(' '), { cwd: folder, stdio: 'ignore' });
  run('mosquitto_passwd', `-c -b passwords bench ${PASSWORD}`);
  run(
    'openssl',
    `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out ca.pem -subj /CN=broker -addext subjectAltName=IP:${HOST}`,
  );
  const broker = { port: await freePort(), tlsPort: await freePort(), ca: join(folder, 'ca.pem'), log: '' };
  const settings = [
    `user ${userInfo().username}`,
    'password_file passwords',
    `listener ${broker.port} ${HOST}`,
    `listener ${broker.tlsPort} ${HOST}`,
    'certfile ca.pem',
    'keyfile key.pem',
  ];
  writeFileSync(join(folder, 'broker.conf'), `${settings.join('\n')}\n`);

  broker.subscribe = async () => {
    const messages = [];
    const login = {
      username: 'bench',
      password: PASSWORD,
      reconnectPeriod: 0,
      clientId: `test${performance.now()}`,
    };
    const client = await connectAsync(`mqtt://${HOST}:${broker.port}`, login);
    onTestFinished(() => void client.end(true));
    client.on('message', (topic, json, { retain }) => messages.push({ topic, retain, ...JSON.parse(json) }));
    await client.subscribeAsync('#');
    return { messages, last: (name) => messages.findLast(({ topic }) => topic === `crosscheck/${name}`) };
  };
  broker.start = async () => {
    broker.log = '';
    broker.child = endAtExit(spawn('mosquitto', ['-v', '-c', 'broker.conf'], { cwd: folder }));
    for (const output of [broker.child.stdout, broker.child.stderr])
      output.on('data', (text) => (broker.log += text));
    await soon(() => broker.subscribe().then(() => true)).toBe(true);
  };
  onTestFinished(() => end(broker.child, 'SIGKILL'));
  await broker.start();
  return broker;
}
