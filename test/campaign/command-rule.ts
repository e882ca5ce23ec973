import { comes, now } from './time';

const STOP_WITHIN_MS = 1000;

/** They set nothing in motion: the ECU's own time-out, and which telemetry it sends. */
const HOUSEKEEPING = ['comTimeout', 'message'];

/** The Rotax's identity and version queries. */
const ROTAX_QUERY = /^t080/;

/** Rule 2: no command appears on a wire unasked, and every stop does. */
export class CommandRule {
  /** Every JetCat command that reached the wire, by name. */
  heard = [];
  private startAsked = false;
  private started = false;
  private stops = [];

  constructor(
    private readonly verdict,
    private readonly slackMs,
  ) {}

  /** One request allows one start. */
  askStart() {
    this.startAsked = true;
  }

  /** The operator only ever starts and stops, so the one demand allowed is idle, just before a start and after it. A stop is always safe. */
  command({ name, value }) {
    this.heard.push(name);
    this.verdict.count('commands on a wire');
    if (name === 'stop') {
      this.started = false;
      this.stops.push(now());
    } else if (name === 'start' && this.startAsked) {
      [this.startAsked, this.started] = [false, true];
      this.verdict.count('starts');
    } else if (
      !HOUSEKEEPING.includes(name) &&
      !((this.startAsked || this.started) && name === 'thrust' && value === 0)
    ) {
      this.verdict.breach('2: unasked command', `${name} ${value} reached the turbine`);
    }
  }

  frame(protocol, line) {
    this.verdict.count('commands on a wire');
    if (protocol !== 'rotax' || !ROTAX_QUERY.test(line))
      this.verdict.breach('2: unasked command', `${line} reached the ${protocol} bus`);
  }

  /** Stop was pressed at `pressedAt`, and has had a way to the wire since `possibleAt`. */
  async expectStop(pressedAt, possibleAt) {
    const arrival = () => this.stops.find((at) => at >= pressedAt);
    this.verdict.count('stops pressed');
    await comes(arrival, STOP_WITHIN_MS + this.slackMs);
    const tookMs = (arrival() ?? Infinity) - possibleAt;
    if (tookMs > STOP_WITHIN_MS + this.slackMs)
      return this.verdict.breach('2: lost stop', 'a stop did not reach the wire in time');
    this.verdict.time(
      possibleAt === pressedAt
        ? 'stop pressed until on the wire'
        : 'way cleared until a waiting stop is on the wire',
      tookMs,
    );
  }
}
