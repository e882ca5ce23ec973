import type { ComponentType } from 'react';
import type { PageName } from '#shared/config/display';
import { BusesPage } from './buses/BusesPage';
import { PowerPage } from './power/PowerPage';

export interface Page {
  readonly component: ComponentType;
  /** It is on offer when any of these has a link. With none named, it always is. */
  readonly protocols?: readonly string[];
}

export const PAGES: Partial<Record<PageName, Page>> = {
  buses: { component: BusesPage },
  power: { component: PowerPage, protocols: ['pdu', 'empirbus'] },
};
