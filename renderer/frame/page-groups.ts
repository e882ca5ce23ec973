import type { PageName } from '#shared/config/display';

/** As many as leave room for STOP on the narrowest screen. */
const MOST_BUTTONS = 8;

/** What is watched while an engine runs stays one press away, and never moves as other pages come and go. */
const WATCHED: readonly string[] = ['flight', 'map', 'engine', 'lanes', 'turbine', 'power', 'checklists'];

export interface PageGroups {
  readonly direct: readonly PageName[];
  /** Behind one more button. */
  readonly grouped: readonly PageName[];
}

export function groupPages(offered: readonly PageName[]): PageGroups {
  if (offered.length <= MOST_BUTTONS) return { direct: offered, grouped: [] };
  return {
    direct: offered.filter((name) => WATCHED.includes(name)),
    grouped: offered.filter((name) => !WATCHED.includes(name)),
  };
}
