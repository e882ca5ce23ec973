import {
  useEffect,
  useEffectEvent,
  useState,
  type ComponentProps,
  type CSSProperties,
  type KeyboardEvent,
  type ReactElement,
} from 'react';

export interface HoldButtonProps extends Pick<
  ComponentProps<'button'>,
  'children' | 'className' | 'disabled' | 'aria-label'
> {
  readonly holdMs?: number;
  readonly onPress?: () => void;
  /** Called once, when the button has been down for `holdMs`. */
  readonly onHeld?: () => void;
  /** Follows every press, however it ends: let go, slid off, disabled, or the page left. */
  readonly onRelease?: () => void;
}

const isPressKey = ({ key }: KeyboardEvent): boolean => key === ' ' || key === 'Enter';

/** A button that acts while or once it is held, by a pointer, Space or Enter. */
export function HoldButton({
  holdMs = 0,
  onPress,
  onHeld,
  onRelease,
  className = '',
  ...button
}: HoldButtonProps): ReactElement {
  const [down, setDown] = useState(false);
  if (down && button.disabled) setDown(false);

  const pressed = useEffectEvent(() => onPress?.());
  const held = useEffectEvent(() => onHeld?.());
  const released = useEffectEvent(() => onRelease?.());
  useEffect(() => {
    if (!down) return;
    pressed();
    const timer = setTimeout(() => held(), holdMs);
    return () => {
      clearTimeout(timer);
      released();
    };
  }, [down, holdMs]);

  const letGo = (): void => setDown(false);
  return (
    <button
      {...button}
      className={`hold-button ${className}`}
      style={{ '--hold': `${holdMs}ms` } as CSSProperties}
      data-holding={down}
      onPointerDown={({ button: which, target, pointerId }) => {
        // A touch is captured by default, and would then never be seen to slide off.
        if (target instanceof Element && target.hasPointerCapture(pointerId))
          target.releasePointerCapture(pointerId);
        if (which === 0 && !button.disabled) setDown(true);
      }}
      onPointerUp={letGo}
      onPointerLeave={letGo}
      onPointerCancel={letGo}
      onBlur={letGo}
      onKeyDown={(event) => isPressKey(event) && !event.repeat && setDown(true)}
      onKeyUp={(event) => isPressKey(event) && letGo()}
      onContextMenu={(event) => event.preventDefault()}
    />
  );
}
