import { useEffect, useEffectEvent } from 'react';

function isTyping({ target }: KeyboardEvent): boolean {
  return target instanceof HTMLElement && target.matches('textarea, select, input:not([type=range])');
}

/**
 * A shortcut, by `KeyboardEvent.key`, in either case. It rests while the user types or a dialog is
 * open, unless it is `always`, which also goes ahead of everything else: that is for a stop.
 * One that is `shifted` needs Shift held.
 */
export function useKey(
  key: string,
  press: (event: KeyboardEvent) => void,
  { always = false, shifted = false } = {},
): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (event.key.toLowerCase() !== key.toLowerCase() || (shifted && !event.shiftKey)) return;
    const busy =
      event.defaultPrevented || isTyping(event) || document.querySelector('[role=dialog]') !== null;
    if (!always && (busy || event.ctrlKey || event.metaKey || event.altKey)) return;
    event.preventDefault();
    press(event);
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    document.addEventListener('keydown', listener, always);
    return () => document.removeEventListener('keydown', listener, always);
  }, [always]);
}

const FOCUS_STEPS: Readonly<Record<string, number>> = {
  ArrowRight: 1,
  ArrowDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
};

/** An encoder knob sends arrows. Those that nothing else has used move the focus, as Tab does. */
export function moveFocusByArrows(event: KeyboardEvent): void {
  const step = FOCUS_STEPS[event.key];
  const movesCaretOrSlider = event.target instanceof HTMLInputElement && /Left|Right/.test(event.key);
  if (
    step === undefined ||
    event.defaultPrevented ||
    movesCaretOrSlider ||
    event.target instanceof HTMLSelectElement
  )
    return;

  const scope = [...document.querySelectorAll('[role=dialog]')].at(-1) ?? document;
  const controls = [
    ...scope.querySelectorAll<HTMLElement>(':is(button, input, select):enabled, a[href], [tabindex="0"]'),
  ].filter((control) => control.getClientRects().length > 0);
  const index = controls.findIndex((control) => control === document.activeElement);
  controls.at(index < 0 ? Math.min(step, 0) : (index + step) % controls.length)?.focus();
  event.preventDefault();
}
