import { create } from 'zustand';
import { goTo } from '../../frame/navigation';

export const CONNECT_SECTION = 'Connect my hardware';

/** The title of the part of #/setup that is open, if any. */
export const useSetupView = create<{ readonly section?: string }>(() => ({}));

export function openSection(section?: string): void {
  useSetupView.setState({ section });
  goTo('setup');
}

/** Leaves #/setup for whichever instruments the new source has. */
export function showInstruments(): void {
  useSetupView.setState({ section: undefined });
  location.replace('#');
}
