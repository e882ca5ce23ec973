import type { Call } from './calls';

/** Sounds a call and the pause after it. It falls silent as soon as it is cut. */
export type Speaker = (call: Call, cut: AbortSignal) => Promise<void>;

const soundOf = ({ level, phrases }: Call): string => [level, ...phrases].join();

/** Gives the speaker one call at a time, the gravest first. */
export class Announcer {
  private calls: readonly Call[] = [];
  /** The turn at which each call was last heard to its end. */
  private readonly heard = new Map<string, number>();
  private turn = 0;
  private sounding: { readonly call: Call; readonly cutter: AbortController } | undefined;

  constructor(private readonly speak: Speaker) {}

  /** Takes all that is now to be heard. */
  update(calls: readonly Call[]): void {
    this.calls = [...calls].sort((a, b) => a.rank - b.rank);
    const stands = (key: string): boolean => calls.some((call) => call.key === key);
    for (const key of this.heard.keys()) if (!stands(key)) this.heard.delete(key);

    if (!this.sounding) return void this.run();
    const { call, cutter } = this.sounding;
    const isOutranked = calls.some(({ key, rank }) => rank < call.rank && !this.heard.has(key));
    if (isOutranked || !stands(call.key)) cutter.abort();
  }

  /** Everything has one turn, and then the warnings take turns. Nothing shares the air with the gravest of all. */
  private next(): Call | undefined {
    const [gravest] = this.calls;
    if (gravest?.rank === 0 && gravest.repeats) return gravest;
    const lastHeard = ({ key }: Call): number => this.heard.get(key) ?? 0;
    return this.calls
      .filter((call) => call.repeats || !this.heard.has(call.key))
      .sort((a, b) => lastHeard(a) - lastHeard(b))[0];
  }

  private async run(): Promise<void> {
    for (let call = this.next(); call; call = this.next()) {
      const cutter = new AbortController();
      this.sounding = { call, cutter };
      await this.speak(call, cutter.signal);
      if (cutter.signal.aborted) continue;
      // Four hot cylinders are said once, and cautions that come together share a chime.
      this.turn++;
      for (const other of this.calls)
        if (other.key === call.key || soundOf(other) === soundOf(call)) this.heard.set(other.key, this.turn);
    }
    this.sounding = undefined;
  }
}
