import { logFault } from '../field-log/field-log';

/** A fault in one part of main must not take down the part that can stop an engine. */
export function guarded(work: () => void): void {
  try {
    work();
  } catch (error) {
    logFault('main', error);
  }
}

/** Tells every listener the same things in the same order, even when one of them causes the next. */
export class Listeners<News extends unknown[]> {
  private listeners: ((...news: News) => void)[] = [];
  private readonly backlog: News[] = [];
  private held = false;

  add(listener: (...news: News) => void): void {
    this.listeners.push(listener);
  }

  clear(): void {
    this.listeners = [];
  }

  tell(...news: News): void {
    if (this.held) return void this.backlog.push(news);
    this.held = true;
    this.pass(news);
    this.release();
  }

  hold(): void {
    this.held = true;
  }

  release(): void {
    this.held = true;
    for (const news of this.backlog) this.pass(news);
    if (this.backlog.length > 0) this.backlog.length = 0;
    this.held = false;
  }

  private pass(news: News): void {
    for (const listener of this.listeners) guarded(() => listener(...news));
  }
}
