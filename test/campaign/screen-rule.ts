import { WATCHED } from './devices';
import { now } from './time';

const ALLOWED_OVERSTAY_MS = 200;
/** The page and the campaign read the same clock, but not to the same precision. */
const CLOCK_TOLERANCE_MS = 20;

/** Rule 1: no number on screen outlives its lifetime by more than 200 ms, or differs from what was sent. */
export class ScreenRule {
  private latest = { at: 0, texts: {} };
  private liveAt = {};
  private reported = new Set();
  private frozen = [];
  private wokenAt = Infinity;

  constructor(
    private readonly wires,
    private readonly verdict,
    private readonly slackMs,
  ) {}

  /** A suspended page draws nothing, so the frame that it finishes on waking is not judged. Its cover is. */
  excuse(from, to) {
    this.frozen.push({ from, to });
  }

  /** For a page that may have been kept from drawing. How long that lasted is reported instead. */
  excuseNextFrame() {
    this.wokenAt = now();
  }

  /** One frame that the page drew at `at`, and the texts of its readouts by signal, as read just after. */
  judge({ at, readAt, texts }) {
    const gapMs = at - this.latest.at;
    this.latest = { at, texts };
    if (at >= this.wokenAt) {
      this.wokenAt = Infinity;
      return this.verdict.time('the page drew nothing while main was suspended', gapMs);
    }
    if (this.frozen.some(({ from, to }) => at >= from && at <= to)) return;
    this.verdict.count('screen frames');
    for (const [signal, readouts] of Object.entries(texts)) {
      for (const text of readouts) if (/\d/.test(text)) this.judgeNumber(signal, text, at, readAt);
    }
  }

  isDrawingSince(time) {
    return this.latest.at > time;
  }

  /** Whether the page has shown a number that was sent after `time`. */
  isLiveSince(time, protocol) {
    const sentAt = protocol ? [this.liveAt[protocol]] : Object.values(this.liveAt);
    return sentAt.some((at) => at > time);
  }

  /** Whether a frame drawn after `time` had no number from this wire. */
  isBlankSince(time, protocol) {
    const texts = Object.entries(this.latest.texts).filter(([signal]) => WATCHED[signal][0] === protocol);
    return this.latest.at > time && !texts.some(([, readouts]) => readouts.some((text) => /\d/.test(text)));
  }

  private judgeNumber(signal, text, at, readAt) {
    const [protocol, name, lifetimeMs] = WATCHED[signal];
    const number = parseFloat(text);
    const source = this.wires[protocol].values[name]?.findLast(
      (sent) => sent.value === number && sent.at <= readAt + CLOCK_TOLERANCE_MS,
    );
    this.verdict.count('numbers on screen');
    if (!source)
      return this.breachOnce('1: wrong number', `${signal} showed ${text}, which was not sent`, signal);

    this.liveAt[protocol] = Math.max(this.liveAt[protocol] ?? 0, source.at);
    const overstayMs = at - source.at - lifetimeMs;
    this.verdict.time('a number outlived its lifetime', overstayMs);
    if (overstayMs > ALLOWED_OVERSTAY_MS + this.slackMs)
      this.breachOnce(
        '1: old number',
        `${signal} showed ${text} for ${Math.round(overstayMs)} ms too long`,
        `${signal} ${source.at}`,
      );
  }

  private breachOnce(kind, detail, key) {
    if (!this.reported.has(key)) this.verdict.breach(kind, detail);
    this.reported.add(key);
  }
}
