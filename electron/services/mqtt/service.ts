import { isDeepStrictEqual } from 'node:util';
import type { MqttConfig } from '#shared/config/mqtt';
import { messageOf } from '#shared/errors';
import { mqttTopic } from '#shared/ipc/mqtt';
import type { Service, ServiceContext } from '../../core/service';
import { logFault } from '../../field-log/field-log';
import type { Connection } from './connection';
import { destinationOf } from './destination';
import { Messages } from './messages';

const TICK_MS = 50;
const RETRY_MS = 2000;
/** Counted in ticks, so that a stall of our own is not blamed on the broker. */
const MOST_TICKS_WAITED = 2000 / TICK_MS;

/** Keeps one round in flight at most. A round that cannot go now is never made. */
class Publisher {
  private readonly messages: Messages;
  private options: MqttConfig;
  private connection: Connection | undefined;
  private state = mqttTopic.initial;
  private connectAt = 0;
  private sendAt = 0;
  private ticksWaited = 0;
  private closed = false;

  constructor(private readonly context: ServiceContext) {
    this.messages = new Messages(context);
    this.options = context.config().mqtt;
  }

  tick(): void {
    if (this.closed) return;
    this.followOptions();
    const { connection, context } = this;
    if (!this.isWanted()) this.report(mqttTopic.initial);
    else if (connection?.failure !== undefined) this.retryLater(connection.failure);
    else if (connection?.isUp) this.publish(connection);
    else if (!connection && context.now() >= this.connectAt) void this.connect();
  }

  close(): void {
    this.closed = true;
    this.connection?.drop('the run has ended');
  }

  private isWanted(): boolean {
    return !this.closed && (this.context.launch.mqtt ?? this.options.broker) !== undefined;
  }

  private followOptions(): void {
    const { mqtt } = this.context.config();
    if (mqtt !== this.options && !isDeepStrictEqual(mqtt, this.options)) {
      this.connection?.drop('the settings have changed');
      this.connection = undefined;
      this.sendAt = 0;
    }
    this.options = mqtt;
  }

  private async connect(): Promise<void> {
    this.connectAt = Infinity;
    if (this.state === mqttTopic.initial) this.report('Connecting.');
    try {
      const { Connection } = await import('./connection');
      if (this.isWanted()) this.connection = new Connection(destinationOf(this.context));
      this.connectAt = 0;
    } catch (error) {
      this.retryLater(messageOf(error));
    }
  }

  private retryLater(reason: string): void {
    this.connection = undefined;
    this.connectAt = this.context.now() + RETRY_MS;
    this.report(`Not connected: ${reason}.`, 'MQTT NOT CONNECTED');
  }

  private publish(connection: Connection): void {
    this.ticksWaited = connection.isWaiting ? this.ticksWaited + 1 : 0;
    if (this.ticksWaited > MOST_TICKS_WAITED) connection.drop('the broker is too slow');
    const now = this.context.now();
    if (connection.isWaiting || now < this.sendAt) return;

    const periodMs = 1000 / this.options.rateHz;
    this.sendAt = (now - this.sendAt < periodMs ? this.sendAt : now) + periodMs;
    connection.send(this.messages.round());
    const { host, port, prefix } = connection.destination;
    const publishing = `Publishing ${prefix} to ${host}, port ${port}.`;
    if (this.messages.leftOut === 0) this.report(publishing);
    else this.report(`${publishing} Some signals are left out: choose fewer.`, 'MQTT SIGNALS LEFT OUT');
  }

  private report(state: string, alert?: string): void {
    if (state === this.state) return;
    this.state = state;
    this.context.publish(mqttTopic, state);
    this.context.log({ kind: 'mqtt', text: `MQTT: ${state}` });
    this.context.alert('mqtt', alert === undefined ? null : { text: alert, level: 'advisory' });
    if (alert !== undefined) logFault('main', `MQTT: ${state}`);
  }
}

/** Publishes the live run's signals and alerts to a broker. It subscribes to nothing. */
export const mqttService: Service = (context) => {
  if (context.mode === 'replay') return {};
  const publisher = new Publisher(context);
  context.every(TICK_MS, () => publisher.tick());
  return { close: () => publisher.close() };
};
