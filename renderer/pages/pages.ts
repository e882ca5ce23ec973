import { lazy, type ComponentType } from 'react';
import type { PageName } from '#shared/config/display';
import type { Equipment } from '#shared/signals/role';
import { BusesPage } from './buses/BusesPage';
import { ChecklistsPage } from './checklists/ChecklistsPage';
import { EnginePage } from './engine/EnginePage';
import { FlightPage } from './flight/FlightPage';
import { LanesPage } from './lanes/LanesPage';
import { LogbookPage } from './logbook/LogbookPage';
import { PowerPage } from './power/PowerPage';
import { SetupPage } from './setup/SetupPage';
import { TurbinePage } from './turbine/TurbinePage';

export interface Page {
  readonly component: ComponentType;
  /** It is on offer when a link can bring any of these. With none named, it always is. */
  readonly shows?: readonly Equipment[];
  /** It also waits until a piston engine is configured or heard: a bus may carry only flight data. */
  readonly needsEngine?: true;
  /** It waits until the profile has a checklist. */
  readonly needsChecklist?: true;
}

export const PAGES: Partial<Record<PageName, Page>> = {
  flight: { component: FlightPage, shows: ['flight'] },
  turbine: { component: TurbinePage, shows: ['turbine'] },
  buses: { component: BusesPage },
  engine: { component: EnginePage, shows: ['engine', 'lanes'], needsEngine: true },
  lanes: { component: LanesPage, shows: ['lanes'] },
  custom: { component: lazy(() => import('./custom/CustomPage')) },
  power: { component: PowerPage, shows: ['power'] },
  checklists: { component: ChecklistsPage, needsChecklist: true },
  setup: { component: SetupPage },
  map: { component: lazy(() => import('./map/MapPage')), shows: ['flight'] },
  // Loaded when first shown, so that start-up does not pay for the chart library.
  trends: { component: lazy(() => import('./trends/TrendsPage')) },
  // Not lazy, since React holds back a page that it has had to wait for by 300 ms.
  logbook: { component: LogbookPage },
};
