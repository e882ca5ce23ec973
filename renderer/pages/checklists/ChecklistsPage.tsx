import { Fragment, useEffect, useRef, type ReactElement } from 'react';
import { OpenList } from './OpenList';
import { itemPlaces, openList, useChecklists, useProgress } from './progress';
import './checklists.css';

export function ChecklistsPage(): ReactElement {
  const lists = useChecklists();
  const { open, ticks } = useProgress();
  const shown = lists.find(({ key }) => key === open) ?? lists[0];
  const chosen = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    chosen.current?.scrollIntoView({ block: 'nearest' });
  }, [shown]);
  if (!shown)
    return <p className="checklists-none">There are no checklists. Add yours in Setup, under Checklists.</p>;

  return (
    <div className="checklists">
      <nav aria-label="Checklists">
        {lists.map((list, place) => {
          const [done, all] = [ticks[list.key]?.places.length ?? 0, itemPlaces(list).length];
          return (
            <Fragment key={list.key}>
              {list.group !== (lists[place - 1]?.group ?? '') && <h3 className="label">{list.group}</h3>}
              <button
                ref={list === shown ? chosen : null}
                aria-pressed={list === shown}
                onClick={() => openList(list)}
              >
                <span>{list.title}</span>
                <span className="unit" data-complete={done === all}>
                  {done}/{all}
                </span>
              </button>
            </Fragment>
          );
        })}
      </nav>
      <OpenList key={shown.key} list={shown} next={lists[lists.indexOf(shown) + 1]} />
    </div>
  );
}
