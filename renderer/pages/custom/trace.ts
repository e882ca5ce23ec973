/** A trace is this many columns wide, however long it lasts. */
export const COLUMNS = 300;

interface Column {
  readonly index: number;
  /** Whether the signal had a number all the way from the column before. */
  readonly joined: boolean;
  low: number;
  high: number;
  last: number;
}

/** A signal's recent past. Each column keeps its extremes, so that a spike shows at any span. */
export class Trace {
  private columns: Column[] = [];
  private t = -Infinity;
  private isBroken = true;

  constructor(private readonly spanMs: number) {}

  /** Nothing is known of a wait longer than `longestStepMs`, so it is a gap. Going back in time starts afresh. */
  add(t: number, value: number | null, longestStepMs: number): void {
    if (t < this.t) this.columns = [];
    const joined = !this.isBroken && t - this.t <= longestStepMs;
    this.t = t;
    this.isBroken = value === null;
    const index = this.indexNow();
    while (this.columns[0] && this.columns[0].index < index - COLUMNS) this.columns.shift();
    if (value === null) return;

    const newest = this.columns.at(-1);
    if (joined && newest?.index === index) {
      newest.low = Math.min(newest.low, value);
      newest.high = Math.max(newest.high, value);
      newest.last = value;
    } else this.columns.push({ index, joined, low: value, high: value, last: value });
  }

  /** An SVG path, with the present at the right. */
  path(yOf: (value: number) => number): string {
    const left = this.indexNow() - COLUMNS;
    return this.columns
      .map(({ index, joined, low, high, last }, place) => {
        const start = `${joined && place > 0 ? 'L' : 'M'}${index - left} ${yOf(low)}`;
        return low === high ? `${start}h0` : `${start}V${yOf(high)}V${yOf(last)}`;
      })
      .join('');
  }

  private indexNow(): number {
    return Math.floor((this.t * COLUMNS) / this.spanMs);
  }
}
