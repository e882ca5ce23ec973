import { useSyncExternalStore } from 'react';
import { PAGE_NAMES, type PageName } from '#shared/config/display';
import { installationTopic } from '#shared/ipc/status';
import { powerplantTopic } from '#shared/monitor/engine/messages';
import { useChecklists } from '../pages/checklists/progress';
import { PAGES, type Page } from '../pages/pages';
import { useTopic } from '../store/topics';

function followHash(changed: () => void): () => void {
  window.addEventListener('hashchange', changed);
  return () => window.removeEventListener('hashchange', changed);
}

export interface Navigation {
  readonly offered: readonly PageName[];
  readonly current: PageName | undefined;
}

export function useNavigation(): Navigation {
  const hash = useSyncExternalStore(followHash, () => location.hash);
  const installation = useTopic(installationTopic);
  const asked = PAGE_NAMES.find((name) => hash === `#/${name}` && name in PAGES);
  const hasEngine = useTopic(powerplantTopic).engines.length > 0;
  const hasChecklist = useChecklists().length > 0;
  const isFitted = ({ shows, needsEngine, needsChecklist }: Page): boolean =>
    (shows?.some((each) => installation.equipment.includes(each)) ?? true) &&
    (hasEngine || !needsEngine) &&
    (hasChecklist || !needsChecklist);
  const offered = PAGE_NAMES.filter((name) => {
    const page = PAGES[name];
    return page && (name === asked || isFitted(page));
  });
  const instruments = offered.find((name) => PAGES[name]?.shows);
  const fallback = installation === installationTopic.initial ? undefined : (instruments ?? offered.at(-1));
  return { offered, current: asked ?? fallback };
}
