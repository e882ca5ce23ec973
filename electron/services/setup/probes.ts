import { isDeepStrictEqual } from 'node:util';
import { linkId, type LinkConfig } from '#shared/config/links';
import { probeLinks, probesTopic } from '#shared/ipc/setup';
import { findProtocol } from '#shared/protocols/registry/index';
import type { Client, ServiceContext } from '../../core/service';
import { Listener } from './listener';

const REPORT_PERIOD_MS = 250;

/** Lets a user see frames arrive before a link is saved. */
export class Probes {
  private listeners: Listener[] = [];
  private client: Client | undefined;
  private changing = Promise.resolve();

  constructor(private readonly context: ServiceContext) {
    context.handle(probeLinks, ({ links }, client) => {
      this.client = client;
      return this.listenOn(links);
    });
    context.every(REPORT_PERIOD_MS, () => {
      if (this.listeners.length > 0 && this.client?.silentForMs() === Infinity) void this.close();
      const reports = this.listeners.map((listener) => [linkId(listener.config), listener.report()] as const);
      context.publish(probesTopic, Object.fromEntries(reports));
    });
  }

  /** Frees the ports. */
  close(): Promise<void> {
    return this.listenOn([]);
  }

  private listenOn(links: readonly LinkConfig[]): Promise<void> {
    return (this.changing = this.changing.then(async () => {
      // A port that the run holds is left to it.
      const held = this.context.links.list().map(({ config }) => config?.address);
      const wanted = links.filter(({ address }) => !held.includes(address));
      const before = this.listeners;
      this.listeners = before.filter(({ config }) => wanted.some((link) => isDeepStrictEqual(link, config)));
      await Promise.all(
        before.filter((one) => !this.listeners.includes(one)).map(({ link }) => link.close()),
      );

      for (const link of wanted) {
        const protocol = findProtocol(link.protocol);
        const open = this.listeners.some(({ config }) => config.address === link.address);
        if (protocol && !open) this.listeners.push(new Listener(link, protocol, this.context.config()));
      }
    }));
  }
}
