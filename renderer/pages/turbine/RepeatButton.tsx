import { useRef, type ReactElement } from 'react';
import type { CommandResult } from '#shared/contract/command';
import { HoldButton, type HoldButtonProps } from '../../controls/HoldButton';
import { showNotice } from '../../store/notice';

const REPEAT_MS = 80;

interface RepeatButtonProps extends Omit<HoldButtonProps, 'onPress' | 'onHeld'> {
  /** It is not called again after a refusal, or after an answer of true. */
  readonly repeat: (heldMs: number) => Promise<CommandResult<unknown>>;
}

/** Keeps telling main that it is still down. Main does the timing, so a page that hangs has simply let go. */
export function RepeatButton({ repeat, onRelease, ...button }: RepeatButtonProps): ReactElement {
  const press = useRef<object>(undefined);

  async function repeatWhileDown(): Promise<void> {
    const thisPress = (press.current = {});
    const since = performance.now();
    for (let heldMs = 0; press.current === thisPress; heldMs = performance.now() - since) {
      const result = await repeat(heldMs);
      if (!result.ok) showNotice(result.reason);
      if (!result.ok || result.value === true) return;
      await new Promise((resolve) => setTimeout(resolve, REPEAT_MS));
    }
  }

  return (
    <HoldButton
      {...button}
      onPress={() => void repeatWhileDown()}
      onRelease={() => {
        press.current = undefined;
        onRelease?.();
      }}
    />
  );
}
