import { useState, type ReactElement, type ReactNode } from 'react';
import { searchPlaces } from '#shared/ipc/navigation';
import { searchWords } from '#shared/map/search';
import { userWaypointsTopic, type RoutePoint } from '#shared/monitor/navigation/messages';
import { Dialog } from '../controls/Dialog';
import { Keyboard } from '../controls/Keyboard';
import { useAnswer } from '../store/answer';
import { useMapData } from '../store/map-data';
import { useTopic } from '../store/topics';
import { PlaceList } from './PlaceList';
import { usePosition } from './position';

interface FindPlaceProps {
  readonly title: string;
  readonly onPick: (point: RoutePoint) => void;
  readonly onClose: () => void;
  /** More buttons, beside Search. */
  readonly children?: ReactNode;
}

/** Offers the user's own waypoints, and whatever a search by name or code finds. */
export function FindPlace({ title, onPick, onClose, children }: FindPlaceProps): ReactElement {
  const waypoints = useTopic(userWaypointsTopic);
  const [text, setText] = useState('');
  const [isTyping, setTyping] = useState(false);
  const found = useAnswer(searchPlaces, { text, near: usePosition(0.5), madeUp: useMapData().madeUp });
  if (isTyping)
    return (
      <Keyboard title="Name or code" maxLength={60} onEnter={setText} onClose={() => setTyping(false)} />
    );

  const own = waypoints.filter(({ name }) => searchWords(name).includes(searchWords(text)));
  const choices = [...own, ...(found ?? [])];
  return (
    <Dialog title={title} onClose={onClose}>
      <div className="button-row">
        <button onClick={() => setTyping(true)}>Search</button>
        {children}
      </div>
      {text && found && choices.length === 0 && <p>Nothing is called {text}.</p>}
      <PlaceList choices={choices} onPick={onPick} />
    </Dialog>
  );
}
