import { parse, resolve } from 'node:path';
import { InputError } from '#shared/errors';
import { DEFAULT_PROFILE } from '#shared/ipc/setup';
import { parseBroker, type Broker } from '../../config/broker';
import { passwordInEnvironment, passwordInFile } from '../../config/broker-password';
import type { ServiceContext } from '../../core/service';
import { readText } from '../../files/read-text';

export interface Destination extends Broker {
  readonly ca?: string;
  /** What every topic starts with. */
  readonly prefix: string;
}

/** A user's text as one level of a topic. A broker drops a client that publishes a wildcard. */
export const topicLevel = (text: string): string => text.replace(/[/+#\p{C}]/gu, '_');

/** A simulation never takes a real bench's name. */
function benchName(context: ServiceContext): string {
  const { origin } = context.source;
  if (context.mode === 'simulation') return 'demo';
  const ofFile = origin ? parse(origin.file.path).name : DEFAULT_PROFILE;
  return context.config().mqtt.name ?? origin?.profile ?? ofFile;
}

/** The flag's broker, or else the configuration's. Its files are read afresh, so that mending one needs no restart. */
export function destinationOf(context: ServiceContext): Destination {
  const { broker: url = '', username: configured, caFile } = context.config().mqtt;
  const broker = context.launch.mqtt ?? parseBroker(url);
  if (!broker) throw new InputError('the broker’s address is not valid');
  const username = broker.username ?? configured;
  return {
    ...broker,
    username,
    password:
      username === undefined
        ? undefined
        : (broker.password ?? passwordInEnvironment() ?? passwordInFile(context.dataDir)),
    ca: broker.secure && caFile !== undefined ? readText(resolve(context.dataDir, caFile)) : undefined,
    prefix: `crosscheck/${topicLevel(benchName(context))}`,
  };
}
