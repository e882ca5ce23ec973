import { Refusal } from '#shared/errors';
import { identifyEcu, identifyTopic } from '#shared/ipc/identify';
import type { Input } from '#shared/pipeline/input';
import { isCanFrame } from '#shared/protocols/protocol';
import {
  encodeRequest,
  LANE_LETTER,
  parseReply,
  REPLY_ID,
  senderOf,
  VERSION_ROWS,
  type Sender,
  type ServiceName,
} from '#shared/protocols/rotax/index';
import { LIFETIME } from '#shared/signals/signal';
import type { RunningService, ServiceContext } from '../../../core/service';

/** The ECU takes one request a second at most. The extra allows for a frame that is held up on its way. */
const REQUEST_GAP_MS = 1200;
const TRIES = 2;
const REPLIES: Readonly<Record<ServiceName, number>> = { ids: 1, vnq: VERSION_ROWS };

/** Where a lane is to be reached, as its own data frames tell. */
interface Address {
  readonly sender: Sender;
  readonly link: string;
  readonly node: number;
  readonly heardAt: number;
}

interface Question {
  readonly to: Address;
  readonly service: ServiceName;
  readonly rows: Set<number>;
  tries: number;
}

const isAnswered = ({ service, rows }: Question): boolean => rows.size >= REPLIES[service];
const nameOf = ({ sender }: Address): string => `Engine ${sender.engine} Lane ${LANE_LETTER[sender.lane]}`;

/** Asks each lane who it is. The replies reach the screen as signals, by the same path as all other traffic. */
class Identifier {
  private readonly addresses = new Map<number, Address>();
  private questions: Question[] = [];
  private sentAt = -Infinity;
  private text = '';

  constructor(private readonly context: ServiceContext) {}

  hear(input: Input): void {
    if (input.kind !== 'traffic' || input.direction !== 'rx' || !input.link.startsWith('rotax=')) return;
    const { link, payload } = input;
    if (!isCanFrame(payload) || payload.special || payload.extended) return;
    if (payload.id === REPLY_ID) return this.hearReply(link, payload.data);
    const sender = senderOf(payload);
    if (!sender) return;
    const key = 2 * sender.engine + Number(sender.lane === 'b');
    this.addresses.set(key, { sender, link, node: payload.data[0] ?? 0, heardAt: input.t });
  }

  begin(): void {
    const obstacle = this.questions.length > 0 ? 'it is already under way' : this.obstacle();
    if (obstacle) throw new Refusal(`The ECU cannot be identified: ${obstacle}.`);
    this.questions = this.reachable().flatMap((to) =>
      (['ids', 'vnq'] as const).map((service) => ({ to, service, rows: new Set<number>(), tries: 0 })),
    );
    this.tick();
  }

  tick(): void {
    const obstacle = this.obstacle();
    if (this.questions.length > 0) {
      if (obstacle) this.end(`Stopped: ${obstacle}.`);
      else this.proceed();
    }
    const status = { busy: this.questions.length > 0, text: this.text, obstacle: obstacle ?? null };
    this.context.publish(identifyTopic, status);
  }

  private proceed(): void {
    if (this.questions.every(isAnswered)) return this.end('Every lane that is on has answered.');
    if (this.context.now() - this.sentAt < REQUEST_GAP_MS) return;

    const next = this.questions.find((question) => !isAnswered(question) && question.tries < TRIES);
    if (!next) {
      const silent = new Set(
        this.questions.filter((question) => !isAnswered(question)).map(({ to }) => nameOf(to)),
      );
      return this.end(`No full answer from ${[...silent].join(' or ')}.`);
    }
    next.tries++;
    this.text = `Asking ${nameOf(next.to)}`;
    const sent = this.context.links.send(next.to.link, encodeRequest(next.service, next.to.node));
    this.sentAt = this.context.now();
    if (!sent) this.end(`Stopped: the request could not be sent on ${next.to.link}.`);
  }

  private hearReply(link: string, data: Uint8Array): void {
    const reply = parseReply(data);
    if (typeof reply === 'string') return;
    const service = reply.kind === 'identification' ? 'ids' : 'vnq';
    for (const { to, service: asked, rows, tries } of this.questions)
      if (tries > 0 && asked === service && to.link === link && to.node === reply.node)
        rows.add(data[3] ?? 0);
  }

  private end(text: string): void {
    this.questions = [];
    this.text = text;
    this.context.log({ kind: 'identify', text: `Identify the ECU. ${text}` });
  }

  private reachable(): Address[] {
    const since = this.context.now() - LIFETIME.oneHertz;
    const lanes = [...this.addresses].sort(([a], [b]) => a - b).map(([, address]) => address);
    return lanes.filter(({ heardAt }) => heardAt > since);
  }

  private obstacle(): string | undefined {
    const { context } = this;
    if (!context.config().allowControl) return 'control is not allowed';
    const activity = context.activity();
    if (activity) return activity;
    const lanes = this.reachable();
    if (lanes.length === 0) return 'no lane is switched on';
    const unsure = lanes.find(({ sender }) => context.reading(`engine${sender.engine}.rpm`).value === null);
    return unsure && `engine ${unsure.sender.engine} is not known to be stopped`;
  }
}

export function identifyService(context: ServiceContext): RunningService {
  const identifier = new Identifier(context);
  context.onInput((input) => identifier.hear(input));
  context.handle(identifyEcu, () => identifier.begin());
  context.every(100, () => identifier.tick());
  return {};
}
