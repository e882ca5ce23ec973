import { useLayoutEffect } from 'react';
import { create } from 'zustand';
import {
  desktopTopic,
  dimmerTopic,
  MAIN_WINDOW,
  MIN_BRIGHTNESS,
  setDimmer,
  type Dimmer,
} from '#shared/ipc/display';
import { act } from '../store/connection';
import { useFromReadings } from '../store/signals';
import { useTelemetry } from '../store/store';
import { useTopic, useViewOnly } from '../store/topics';

export const BUS_BRIGHTNESS = 'flight.brightness';

/** A view-only screen may not change the others, so it dims itself alone. */
const useOwnDimmer = create<{ readonly dimmer?: Dimmer }>(() => ({}));

export function useDimmer(): readonly [Dimmer, (change: Partial<Dimmer>) => void] {
  const shared = useTopic(dimmerTopic);
  const dimmer = useOwnDimmer((own) => own.dimmer) ?? shared;
  const viewOnly = useViewOnly();
  return [
    dimmer,
    (change) => {
      if (viewOnly) useOwnDimmer.setState({ dimmer: { ...dimmer, ...change } });
      else act(setDimmer, { ...dimmer, ...change });
    },
  ];
}

/** Applies the dimmer, the palette, the rotation and the kiosk's hidden pointer. */
export function useAppearance(): void {
  const [{ brightness, night, followsBus }] = useDimmer();
  const percent = useFromReadings((get) =>
    Math.round((followsBus ? get(BUS_BRIGHTNESS).value : null) ?? brightness),
  );
  const desktop = useTopic(desktopTopic);
  const isMainWindow = useTelemetry(({ client }) => client?.label === MAIN_WINDOW);
  const rotation = isMainWindow ? (desktop?.rotation ?? 0) : 0;
  const kiosk = Boolean(window.crosscheck && desktop?.kiosk);

  useLayoutEffect(() => {
    const root = document.documentElement;
    root.style.setProperty('--brightness', `${Math.min(100, Math.max(MIN_BRIGHTNESS, percent))}%`);
    root.style.setProperty('--rotation', `${rotation}deg`);
    Object.assign(root.dataset, { night, rotation, kiosk });
  }, [percent, night, rotation, kiosk]);
}
