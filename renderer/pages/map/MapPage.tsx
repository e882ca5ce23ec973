import { useEffect, useState, type ReactElement } from 'react';
import { playbackTopic } from '#shared/ipc/replay';
import { topicIn } from '#shared/contract/topic';
import { Contained } from '../../controls/Contained';
import { recallTrail } from '../../map/data/trail';
import type { Point } from '../../map/drawing/view';
import { MapView } from '../../map/MapView';
import { NavButtons } from '../../navigation/buttons';
import { NavData } from '../../navigation/NavData';
import { useTelemetry } from '../../store/store';
import { camera, useSideView } from './camera';
import { Controls, ViewButtons } from './Controls';
import { pick, type Picked } from './pick';
import { SideView } from './SideView';
import { WhatIsHere } from './WhatIsHere';
import './map-page.css';

export default function MapPage(): ReactElement {
  const [picked, setPicked] = useState<Picked>();
  const sideView = useSideView(({ shown }) => shown);
  const replayed = useTelemetry(({ topics }) => topicIn(topics, playbackTopic)?.name);
  useEffect(recallTrail, [replayed]);

  const ask = (at: Point): void => setPicked(camera.scene && pick(camera.scene, at));
  return (
    <div className="map-page">
      <div className="map-main">
        <MapView camera={camera} onTap={ask}>
          <div className="map-top">
            <NavData />
          </div>
          <Controls ask={ask} />
        </MapView>
      </div>
      {sideView && (
        <Contained>
          <SideView />
        </Contained>
      )}
      <div className="map-tools">
        <NavButtons />
        <ViewButtons />
      </div>
      {picked && <WhatIsHere picked={picked} onClose={() => setPicked(undefined)} />}
    </div>
  );
}
