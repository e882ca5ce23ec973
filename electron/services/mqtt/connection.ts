import { randomBytes } from 'node:crypto';
import { connect as connectTcp, isIP, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import { MqttClient } from 'mqtt';
import { topicLevel, type Destination } from './destination';
import type { Message } from './messages';

const CONNECT_TIMEOUT_MS = 10_000;
const KEEPALIVE_S = 5;
const PRESENCE = { qos: 1, retain: true } as const;

const presence = (status: 'online' | 'offline'): string => JSON.stringify({ status });

/** One connection to a broker. It is never opened again, so nothing that it held can be sent late. */
export class Connection {
  /** Why it has ended. */
  failure: string | undefined;
  /** Whether the broker has yet to confirm the last round. */
  isWaiting = false;
  private readonly socket: Socket;
  private readonly client: MqttClient;

  constructor(readonly destination: Destination) {
    const { host, port, secure, ca, username, password, prefix } = destination;
    const socket = (this.socket = connectTcp({ host, port, noDelay: true }));
    const servername = isIP(host) ? undefined : host;
    const stream = secure ? connectTls({ socket, host, servername, ca }) : socket;
    const fail = (error: NodeJS.ErrnoException | Error): void =>
      this.drop(error.message || ('code' in error ? String(error.code) : error.name));
    for (const each of new Set([socket, stream])) each.on('error', fail);

    const topic = `${prefix}/status`;
    this.client = new MqttClient(() => stream, {
      clientId: `crosscheck${randomBytes(6).toString('hex')}`,
      username,
      password,
      keepalive: KEEPALIVE_S,
      connectTimeout: CONNECT_TIMEOUT_MS,
      reconnectPeriod: 0,
      queueQoSZero: false,
      // The library would otherwise keep a buffer for each of 65,536 numbers.
      writeCache: false,
      // Its debug output holds the password.
      log: () => undefined,
      will: { topic, payload: Buffer.from(presence('offline')), ...PRESENCE },
    });
    this.client.on('connect', () =>
      this.client.publish(topic, presence('online'), PRESENCE, () => undefined),
    );
    this.client.on('error', fail);
    this.client.on('close', () => this.drop('the connection was closed'));
  }

  get isUp(): boolean {
    return this.failure === undefined && this.client.connected;
  }

  /** The last message asks for a receipt, which shows that the broker has read them all. */
  send(round: readonly Message[]): void {
    this.isWaiting = round.length > 0;
    round.forEach(({ name, body }, index) => {
      const [topic, payload] = [`${this.destination.prefix}/${topicLevel(name)}`, JSON.stringify(body)];
      if (index < round.length - 1) this.client.publish(topic, payload);
      else this.client.publish(topic, payload, { qos: 1 }, () => (this.isWaiting = false));
    });
  }

  /** It says no goodbye, so the broker publishes the will, and nothing waits for a broker that has hung. */
  drop(reason: string): void {
    if (this.failure !== undefined) return;
    this.failure = reason;
    // After an ordinary close, the system would go on trying to deliver the round.
    if (this.isWaiting && this.socket.readyState === 'open') this.socket.resetAndDestroy();
    else this.socket.destroy();
    this.client.end(true);
  }
}
