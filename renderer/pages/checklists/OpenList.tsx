import { useEffect, useRef, type KeyboardEvent, type ReactElement } from 'react';
import { isItem } from '#shared/checklists/parse';
import { HoldButton } from '../../controls/HoldButton';
import { LiveValue } from './LiveValue';
import { clearAll, itemPlaces, openList, setTicks, useProgress, type KeyedList } from './progress';

const HOLD_TO_CLEAR_MS = 800;

/** A knob that is held down must not tick its way through a list. */
function ignoreHeldKey(event: KeyboardEvent): void {
  if (event.repeat && event.key === 'Enter') event.preventDefault();
}

/** Puts the knob on the first item that is still to do, or else on the way to the next list. */
function focusNext(panel: HTMLElement | null): void {
  const next = panel?.querySelector<HTMLElement>('[aria-checked=false], .checklist-next:enabled');
  next?.focus({ preventScroll: true });
  next?.scrollIntoView({ block: 'nearest' });
}

export function OpenList({
  list,
  next,
}: {
  readonly list: KeyedList;
  readonly next?: KeyedList;
}): ReactElement {
  const ticked = useProgress(({ ticks }) => ticks[list.key])?.places ?? [];
  const left = itemPlaces(list).length - ticked.length;
  const panel = useRef<HTMLElement>(null);
  const leftBefore = useRef(Infinity);
  useEffect(() => {
    if (left < leftBefore.current || ticked.length === 0) focusNext(panel.current);
    leftBefore.current = left;
  }, [left, ticked.length]);

  const toggle = (place: number): void =>
    setTicks(list, ticked.includes(place) ? ticked.filter((other) => other !== place) : [...ticked, place]);

  return (
    <section ref={panel} className="checklist" aria-label={list.title} onKeyDown={ignoreHeldKey}>
      <div className="checklist-entries">
        {list.entries.map((entry, place) =>
          isItem(entry) ? (
            <button
              key={place}
              role="checkbox"
              aria-checked={ticked.includes(place)}
              onClick={() => toggle(place)}
            >
              <span className="checklist-box" />
              <span className="checklist-challenge">{entry.challenge}</span>
              {entry.live && <LiveValue live={entry.live} />}
              <span className="checklist-response">{entry.response}</span>
            </button>
          ) : (
            <p key={place}>{entry.note}</p>
          ),
        )}
      </div>
      <footer>
        <p role="status" data-complete={left === 0}>
          {list.title}: {left === 0 ? 'complete' : `${left} to do`}
        </p>
        <button disabled={ticked.length === 0} onClick={() => setTicks(list, [])}>
          Clear
        </button>
        <HoldButton holdMs={HOLD_TO_CLEAR_MS} onHeld={clearAll}>
          Hold to clear all
        </HoldButton>
        <button className="checklist-next" disabled={!next} onClick={() => next && openList(next)}>
          Next list
        </button>
      </footer>
    </section>
  );
}
