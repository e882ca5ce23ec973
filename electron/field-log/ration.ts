const PERIOD_MS = 60_000;
export const MOST_IN_A_PERIOD = 30;

/** Keeps a fault that repeats, or a link that flaps, from pushing its own cause out of the log. */
export class Ration {
  private taken: string[] = [];
  private leftOut = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly write: (text: string) => void,
    private readonly takesRepeats: boolean,
  ) {}

  offer(text: string): void {
    this.timer ??= setTimeout(() => this.endPeriod(), PERIOD_MS).unref();
    if (this.taken.length >= MOST_IN_A_PERIOD || (!this.takesRepeats && this.taken.includes(text))) {
      this.leftOut++;
      return;
    }
    this.taken.push(text);
    this.write(text);
  }

  endPeriod(): void {
    if (this.leftOut > 0) this.write(`Left out ${this.leftOut} more, which were repeats or came too fast`);
    clearTimeout(this.timer);
    this.timer = undefined;
    this.taken = [];
    this.leftOut = 0;
  }
}
