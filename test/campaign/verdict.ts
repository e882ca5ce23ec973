/** What a campaign counted, the worst times that it saw, and each breach of a rule. */
export class Verdict {
  faults = {};
  counts = {};
  worst = {};
  breaches = [];
  /** The fault in force, or the last one. */
  during = 'start';

  count(what, by = 1) {
    this.counts[what] = (this.counts[what] ?? 0) + by;
  }

  time(what, ms) {
    if (ms > (this.worst[what]?.ms ?? -Infinity)) this.worst[what] = { ms, during: this.during };
  }

  /** `kind` starts with the rule's number. */
  breach(kind, detail) {
    this.breaches.push({ kind, detail, during: this.during });
  }

  toString() {
    const worst = Object.entries(this.worst).map(([what, { ms, during }]) => [
      `${what} (${during})`,
      Math.round(ms),
    ]);
    const section = (title, figures) => [
      `\n${title}`,
      ...Object.entries(figures).map(([what, figure]) => `${String(figure).padStart(10)}  ${what}`),
    ];
    return [
      ...section('Faults', this.faults),
      ...section('Checked', this.counts),
      ...section('Worst times, in ms', Object.fromEntries(worst)),
      `\nBreaches: ${this.breaches.length}`,
      ...this.breaches.slice(0, 30).map(({ kind, detail, during }) => `  ${kind}: ${detail} (${during})`),
    ].join('\n');
  }
}
