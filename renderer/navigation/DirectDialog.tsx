import { useState, type ReactElement } from 'react';
import { cancelDirect, routeTopic } from '#shared/monitor/navigation/messages';
import { act } from '../store/connection';
import { useTopic } from '../store/topics';
import { FindPlace } from './FindPlace';
import { flyDirect } from './NearestDialog';
import { closeNavigation, openNavigation } from './open';
import { WaypointsDialog } from './WaypointsDialog';

export default function DirectDialog(): ReactElement {
  const { isDirect } = useTopic(routeTopic);
  const [isEditing, setEditing] = useState(false);
  if (isEditing) return <WaypointsDialog onClose={() => setEditing(false)} />;
  return (
    <FindPlace title="Direct to" onPick={flyDirect} onClose={closeNavigation}>
      <button onClick={() => openNavigation('nearest')}>Nearest</button>
      <button onClick={() => setEditing(true)}>Waypoints</button>
      <button disabled={!isDirect} onClick={() => act(cancelDirect, {})}>
        Cancel direct
      </button>
    </FindPlace>
  );
}
