import { apart, type Point } from './drawing/view';

export interface Gestures {
  readonly tap: (at: Point) => void;
  readonly drag: (from: Point, to: Point) => void;
  /** Above 1, the map comes closer. */
  readonly pinch: (factor: number, at: Point) => void;
  readonly pinchEnd: () => void;
  /** A click of the wheel. Positive is further out. */
  readonly wheel: (step: number, at: Point) => void;
}

/** A finger in turbulence wanders this far and still means a tap. */
const TAP_SLOP = 12;
const WHEEL_CLICK = 50;

/** Offsets are in the element's own frame, so all this holds on a rotated screen too. */
const placeOf = ({ offsetX, offsetY }: MouseEvent): Point => ({ x: offsetX, y: offsetY });
const between = (a: Point, b: Point): Point => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });

/** Turns an element's pointer events into gestures, until the returned function is called. */
export function watchGestures(element: HTMLElement, gestures: Gestures): () => void {
  const fingers = new Map<number, Point>();
  let gesture: 'tap' | 'drag' | 'pinch' = 'tap';
  let rolled = 0;

  const down = (event: PointerEvent): void => {
    if (event.button !== 0 || fingers.size === 2) return;
    element.setPointerCapture(event.pointerId);
    fingers.set(event.pointerId, placeOf(event));
    gesture = fingers.size === 1 ? 'tap' : 'pinch';
  };

  const move = (event: PointerEvent): void => {
    const [from, to] = [fingers.get(event.pointerId), placeOf(event)];
    if (!from || (gesture === 'tap' && apart(from, to) < TAP_SLOP)) return;
    const other = [...fingers].find(([id]) => id !== event.pointerId)?.[1];
    fingers.set(event.pointerId, to);
    if (other)
      gestures.pinch(Math.max(1, apart(to, other)) / Math.max(1, apart(from, other)), between(to, other));
    // The finger that is last to leave a pinch must not pull the map off the aircraft.
    else if (gesture !== 'pinch') {
      gesture = 'drag';
      gestures.drag(from, to);
    }
  };

  const up = (event: PointerEvent): void => {
    if (!fingers.delete(event.pointerId) || fingers.size > 0) return;
    if (gesture === 'pinch') gestures.pinchEnd();
  };

  // Opening a dialog any sooner would let the same touch's click fall on it.
  const click = (event: MouseEvent): void => {
    if (gesture === 'tap') gestures.tap(placeOf(event));
  };

  const wheel = (event: WheelEvent): void => {
    event.preventDefault();
    rolled += event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * WHEEL_CLICK;
    if (Math.abs(rolled) < WHEEL_CLICK) return;
    gestures.wheel(Math.sign(rolled), placeOf(event));
    rolled = 0;
  };

  const listening = new AbortController();
  const { signal } = listening;
  element.addEventListener('pointerdown', down, { signal });
  element.addEventListener('pointermove', move, { signal });
  element.addEventListener('pointerup', up, { signal });
  element.addEventListener('pointercancel', up, { signal });
  element.addEventListener('click', click, { signal });
  element.addEventListener('wheel', wheel, { signal, passive: false });
  return () => listening.abort();
}
