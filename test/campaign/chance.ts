import { createHash } from 'node:crypto';

/** Repeatable choices. Each name gives a stream of its own, so the timing of one part cannot disturb another's. */
export class Chance {
  private drawn = 0;

  constructor(private readonly name) {}

  /** From 0 up to, but not including, `limit`. */
  below(limit) {
    return createHash('sha1').update(`${this.name} ${this.drawn++}`).digest().readUInt32BE() % limit;
  }

  between(min, max) {
    return min + this.below(max - min + 1);
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  shuffle(items) {
    const left = [...items];
    return items.map(() => left.splice(this.below(left.length), 1)[0]);
  }
}
