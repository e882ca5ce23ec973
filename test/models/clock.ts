import { setImmediate as settled } from 'node:timers/promises';

/** Virtual time: a list of things to do, in the order that they fall due. */
export class Clock {
  now = 0;
  /** Commands that have not been answered yet. Only while there are any need promises be given their turn. */
  unanswered = 0;
  /** The soonest last. */
  private readonly agenda = [];

  after(ms, act) {
    const entry = { at: this.now + ms, act };
    const { agenda } = this;
    let index = agenda.length;
    for (; index > 0 && agenda[index - 1].at <= entry.at; index--) agenda[index] = agenda[index - 1];
    agenda[index] = entry;
    return entry;
  }

  /** Repeats until `act` gives false. */
  every(periodMs, act) {
    const turn = () => act() !== false && this.after(periodMs, turn);
    this.after(periodMs, turn);
  }

  async pass(ms) {
    const end = this.now + ms;
    for (;;) {
      if (this.unanswered > 0) await settled();
      if (!(this.agenda.at(-1)?.at <= end)) break;
      const { at, act } = this.agenda.pop();
      this.now = at;
      act?.();
    }
    this.now = end;
  }

  /** Stands in for the global timers while `play` lasts. */
  async rule(play) {
    const { setTimeout, clearTimeout } = globalThis;
    Object.assign(globalThis, {
      setTimeout: (act, ms = 0) => this.after(ms, act),
      clearTimeout: (entry) => entry && (entry.act = undefined),
    });
    try {
      await play();
    } finally {
      Object.assign(globalThis, { setTimeout, clearTimeout });
    }
  }
}
