import { createHash } from 'node:crypto';
import { hostname } from 'node:os';
import { isDeepStrictEqual } from 'node:util';
import { Refusal } from '#shared/errors';
import {
  circuitProgressTopic,
  nodesTopic,
  pressCircuit,
  releaseCircuit,
  setCircuit,
} from '#shared/ipc/power';
import { nodeName } from '#shared/protocols/empirbus/index';
import type { Client, Service, ServiceContext } from '../../../core/service';
import { perLink } from '../per-link';
import { BusNode, FRAME_GAP_MS } from './node';
import type { Commandable } from './outcomes';

const TICK_MS = 100;
/** A button is let go for a page that has been silent this long. */
const PAGE_TIMEOUT_MS = 1000;
const CLOSING_MS = 300;

/** A display, under the manufacturer code that open projects use, having none of their own. */
const IDENTITY = { manufacturer: 2046, deviceClass: 120, deviceFunction: 130 };

function ownName(context: ServiceContext): bigint {
  const ofThisInstall = createHash('sha256')
    .update(`${hostname()} ${context.dataDir}`)
    .digest()
    .readUInt32LE();
  return nodeName({ ...IDENTITY, uniqueNumber: context.config().empirbus.uniqueNumber ?? ofThisInstall });
}

interface HeldButton {
  readonly circuit: Commandable;
  readonly node: BusNode;
  readonly client: Client;
}

export const empirbusService: Service = (context) => {
  const nodes = perLink(
    context,
    'empirbus',
    (send) =>
      new BusNode(
        ownName(context),
        () => context.config().empirbus,
        send,
        () => context.now(),
      ),
  );
  const held = new Map<string, HeldButton>();
  let timer: NodeJS.Timeout | undefined;

  const liveNodes = (): BusNode[] => [...nodes.live().values()];

  function pump(): void {
    const live = liveNodes();
    for (const node of live) node.pump();
    clearTimeout(timer);
    if (live.some((node) => node.hasWork())) timer = setTimeout(pump, FRAME_GAP_MS / 2);

    const statuses = live.map((node) => node.status());
    const progress = live.flatMap(({ switchboard }) => switchboard.progress());
    const failed = progress.find(([, state]) => state !== 'pending');
    context.publish(nodesTopic, statuses);
    context.publish(circuitProgressTopic, progress);
    context.alert(
      'empirbus:command',
      failed ? { text: failed.join(' ').toUpperCase(), level: 'caution' } : null,
    );
    const isHomeless = statuses.some(({ state }) => state === 'no free address');
    context.alert(
      'empirbus:address',
      isHomeless ? { text: 'EMPIRBUS NO FREE ADDRESS', level: 'caution' } : null,
    );
  }

  function find(name: string): { circuit: Commandable; node: BusNode } {
    const circuit = context.config().empirbus.circuits.find((other) => other.name === name);
    if (!circuit) throw new Refusal(`There is no circuit named ${name}`);
    if (!circuit.command) throw new Refusal(`${name} has no command field`);
    const live = liveNodes();
    const node = live.find(({ switchboard }) => switchboard.knows(circuit)) ?? live[0];
    if (!node) throw new Refusal('Not sent: the EmpirBus link is down');
    if (node.status().state === 'no free address') throw new Refusal('Not sent: the bus has no free address');
    return { circuit: { ...circuit, command: circuit.command }, node };
  }

  function letGo(applies: (button: HeldButton) => boolean): void {
    for (const [name, button] of held) {
      if (!applies(button)) continue;
      held.delete(name);
      button.node.switchboard.release(button.circuit);
    }
    pump();
  }

  context.every(TICK_MS, () => letGo(({ client }) => client.silentForMs() > PAGE_TIMEOUT_MS));

  let installation = context.config().empirbus;
  context.onInput((input) => {
    if (input.kind !== 'config' || isDeepStrictEqual(input.config.empirbus, installation)) return;
    installation = input.config.empirbus;
    for (const { switchboard } of liveNodes()) switchboard.reconfigured();
    letGo(() => true);
  });

  context.handle(pressCircuit, ({ circuit: name }, client) => {
    const { circuit, node } = find(name);
    node.switchboard.press(circuit);
    if (circuit.kind === 'momentary') held.set(name, { circuit, node, client });
    context.log({ kind: 'power', text: `${name} pressed` });
    pump();
  });
  context.handle(releaseCircuit, ({ circuit: name }) => letGo(({ circuit }) => circuit.name === name));
  context.handle(setCircuit, ({ circuit: name, value }) => {
    const { circuit, node } = find(name);
    node.switchboard.set(circuit, value);
    pump();
  });

  return {
    async close() {
      letGo(() => true);
      if (liveNodes().some(({ switchboard }) => !switchboard.isIdle()))
        await new Promise((drained) => setTimeout(drained, CLOSING_MS));
      clearTimeout(timer);
    },
  };
};
