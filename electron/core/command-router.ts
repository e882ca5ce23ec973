import type { Authority, Command, CommandResult } from '#shared/contract/command';
import { InputError, messageOf, Refusal } from '#shared/errors';
import { takeControl, type ControlStatus } from '#shared/ipc/status';
import { logFault } from '../field-log/field-log';
import type { Client } from './service';

/** A holder whose page has been silent this long no longer keeps others out. */
const LEASE_LAPSES_AFTER_MS = 3000;
/** A page sends no such command once its news is 0.9 s old, so an older one was held up on its way. */
const LATE_AFTER_MS = 1500;

export type Handler<Payload, Result> = (payload: Payload, client: Client) => Result | Promise<Result>;

interface Route {
  readonly command: Command;
  readonly handler: Handler<unknown, unknown>;
}

export interface RouterHooks {
  controlAllowed(): boolean;
  controlChanged(): void;
  /** Told of each command that is about to change something. */
  accepted(name: string, payload: unknown, client: Client): void;
}

/** The one gate for commands: it checks the name, the sender's authority and the payload, in that order. */
export class CommandRouter {
  private readonly routes = new Map<string, Route>();
  private holder: Client | undefined;

  constructor(private readonly hooks: RouterHooks) {
    this.handle(takeControl, (_, client) => {
      this.requireControlAllowed();
      this.handOver(client);
    });
  }

  /** Returns a function that takes the handler away again. */
  handle<Payload, Result>(command: Command<Payload, Result>, handler: Handler<Payload, Result>): () => void {
    if (this.routes.has(command.name)) throw new Error(`${command.name} has two handlers`);
    this.routes.set(command.name, { command, handler: handler as Handler<unknown, unknown> });
    return () => this.routes.delete(command.name);
  }

  status(): ControlStatus {
    const holder = this.currentHolder();
    return {
      allowed: this.hooks.controlAllowed(),
      holder: holder ? { id: holder.id, label: holder.label, viewOnly: false } : null,
    };
  }

  /** The handler is called before this returns, so a stop waits for nothing. */
  async dispatch(name: string, payload: unknown, client: Client, ageMs = 0): Promise<CommandResult<unknown>> {
    try {
      const route = this.routes.get(name);
      if (!route) throw new Refusal(`There is no command "${name}" here.`);
      const { authority } = route.command;
      this.authorise(authority, client);
      if (authority === 'control' && ageMs > LATE_AFTER_MS)
        throw new Refusal('That was held up on its way to Crosscheck, so it was not carried out.');

      const checked = route.command.payload.safeParse(payload);
      if (!checked.success) {
        const [issue] = checked.error.issues;
        throw new Refusal(`${[name, ...(issue?.path ?? [])].map(String).join('.')}: ${issue?.message ?? ''}`);
      }
      if (authority === 'control') this.handOver(client);
      if (authority !== 'view') this.hooks.accepted(name, checked.data, client);
      return { ok: true, value: await route.handler(checked.data, client) };
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof InputError))
        logFault('main', `${name} failed:`, error);
      return { ok: false, reason: messageOf(error) };
    }
  }

  private authorise(authority: Authority, client: Client): void {
    if (authority === 'view') return;
    if (client.viewOnly) throw new Refusal('This screen is view-only.');
    if (authority !== 'control') return;
    this.requireControlAllowed();
    const holder = this.currentHolder();
    if (holder && holder !== client) throw new Refusal(`${holder.label} holds control.`);
  }

  private requireControlAllowed(): void {
    if (this.hooks.controlAllowed()) return;
    throw new Refusal('Control is off. Turn it on in setup, or start with --allow-control.');
  }

  private currentHolder(): Client | undefined {
    return this.holder && this.holder.silentForMs() < LEASE_LAPSES_AFTER_MS ? this.holder : undefined;
  }

  private handOver(client: Client): void {
    this.holder = client;
    this.hooks.controlChanged();
  }
}
