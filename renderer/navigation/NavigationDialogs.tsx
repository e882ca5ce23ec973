import { lazy, Suspense, type ReactElement } from 'react';
import { useKey } from '../controls/keys';
import { useFromReadings } from '../store/signals';
import { openNavigation, useOpenDialog, type NavigationDialog } from './open';

const DIALOGS = {
  nearest: lazy(() => import('./NearestDialog')),
  direct: lazy(() => import('./DirectDialog')),
  route: lazy(() => import('./RouteDialog')),
  airspace: lazy(() => import('./AirspaceDialog')),
};

/** They open over any page of an aircraft, by a button or a key. */
export function NavigationDialogs(): ReactElement {
  const { dialog } = useOpenDialog();
  const isAircraft = useFromReadings(
    (get) => get('flight.gpsFix').status !== 'unavailable' || get('flight.latitude').value !== null,
  );
  const opener = (name: NavigationDialog) => (): void => {
    if (isAircraft) openNavigation(name);
  };
  useKey('f', opener('nearest'));
  useKey('d', opener('direct'));
  useKey('r', opener('route'));
  useKey('z', opener('airspace'));
  const Open = dialog && DIALOGS[dialog];
  return <Suspense>{Open && <Open />}</Suspense>;
}
