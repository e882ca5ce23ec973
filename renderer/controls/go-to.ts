import type { PageName } from '#shared/config/display';

/** It replaces the history entry, so that a kiosk's history does not grow for ever. */
export function goTo(page: PageName): void {
  location.replace(`#/${page}`);
}
