import type { Config } from '#shared/config/schema';
import {
  MAX_PAGE_MESSAGE,
  pageMessageSchema,
  type CoreMessage,
  type PageMessage,
} from '#shared/ipc/messages';
import { askSignalAges, controlTopic } from '#shared/ipc/status';
import { every } from './beat';
import { CommandRouter } from './command-router';
import { Listeners } from './listeners';
import { Run } from './run';
import { Screens } from './screens';
import type { Client, Service } from './service';
import type { Launch, RunSource } from './source';

const CONTROL_STATUS_PERIOD_MS = 500;

/** A shell's handle on one page. */
export interface PageLink {
  readonly client: Client;
  /** Takes anything at all. False means that it was not a message of ours, and was dropped. */
  receive(json: unknown): boolean;
  close(): void;
}

function parsePageMessage(json: unknown): PageMessage | undefined {
  if (typeof json !== 'string' || json.length > MAX_PAGE_MESSAGE) return undefined;
  try {
    return pageMessageSchema.parse(JSON.parse(json));
  } catch {
    return undefined;
  }
}

/** Crosscheck without a shell. The desktop window and `serve` both carry one. */
export class Core {
  readonly screens = new Screens();
  readonly router: CommandRouter;
  readonly configChanges = new Listeners<[Config]>();
  private run: Run;
  private changingOver = Promise.resolve();
  private closing: Promise<void> | undefined;
  private readonly stopPublishing = every(CONTROL_STATUS_PERIOD_MS, () => this.publishControl());

  constructor(
    readonly launch: Launch,
    source: RunSource,
    private readonly services: readonly Service[],
  ) {
    this.router = new CommandRouter({
      controlAllowed: () => this.config.allowControl,
      controlChanged: () => this.publishControl(),
      accepted: (name, payload, client) =>
        this.run.log({ kind: 'command', text: name, data: { payload, from: client.label } }),
    });
    this.router.handle(askSignalAges, async () => (await this.screens.feed?.ages()) ?? {});
    this.run = this.start(source);
    this.publishControl();
  }

  get config(): Config {
    return this.run.config;
  }

  connect(label: string, viewOnly: boolean, sendJson: (json: string) => void): PageLink {
    const send = (message: CoreMessage): void => sendJson(JSON.stringify(message));
    const connection = this.screens.connect(label, viewOnly, send);
    return {
      client: connection,
      receive: (json) => {
        const message = parsePageMessage(json);
        if (message?.type === 'acknowledge') connection.acknowledge();
        if (message?.type === 'command') {
          void this.router
            .dispatch(message.name, message.payload, connection, connection.commandAgeMs())
            .then((result) => send({ type: 'result', id: message.id, result }));
        }
        return message !== undefined;
      },
      close: () => this.screens.disconnect(connection),
    };
  }

  /** Resolves once engines are stopped, files are whole and ports are closed. */
  close(): Promise<void> {
    return (this.closing ??= this.changingOver.then(async () => {
      await this.run.close();
      this.stopPublishing();
      this.screens.close();
    }));
  }

  private start(source: RunSource): Run {
    return new Run(source, this.services, {
      launch: this.launch,
      screens: this.screens,
      router: this.router,
      restart: (next) => this.restart(next),
      configChanged: (config) => this.announce(config),
    });
  }

  private restart(source: RunSource): Promise<void> {
    return (this.changingOver = this.changingOver.then(async () => {
      if (this.closing) return;
      await this.run.close();
      this.run = this.start(source);
      this.announce(source.config);
    }));
  }

  private announce(config: Config): void {
    this.publishControl();
    this.configChanges.tell(config);
  }

  private publishControl(): void {
    this.screens.publish(controlTopic, this.router.status());
  }
}
