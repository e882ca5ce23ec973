import type { KeyboardEvent } from 'react';

const SCROLL_KEYS: Readonly<Record<string, number>> = { ArrowUp: -1, ArrowDown: 1 };

/** Lets a knob read a long text. */
export function scrollByKey(event: KeyboardEvent, text: HTMLElement | null): void {
  const direction = SCROLL_KEYS[event.key];
  if (direction === undefined || !text) return;
  const { scrollTop, clientHeight } = text;
  text.scrollBy(0, (direction * clientHeight) / 2);
  // At either end the key moves the focus, so that a knob alone can still reach Close.
  if (text.scrollTop !== scrollTop) event.preventDefault();
}
