import { create } from 'zustand';
import type { LinkConfig } from '#shared/config/links';
import type { PresetOffer } from '#shared/ipc/setup';
import { goTo } from '../../../controls/go-to';

export const CONNECT_SECTION = 'Connect my hardware';

/** A device that may be given a port. */
export interface Slot {
  readonly protocol: string;
  readonly label: string;
  readonly link?: LinkConfig;
}

/** It outlasts a visit to another page, which must never wait on a question. */
interface SetupView {
  /** The title of the part of #/setup that is open, if any. */
  readonly section?: string;
  readonly preset?: PresetOffer;
  /** The ports being chosen, and as JSON those that they began from. */
  readonly draft?: { readonly from: string; readonly slots: readonly Slot[] };
  /** Closing the section would lose something. */
  readonly unsaved?: boolean;
}

export const useSetupView = create<SetupView>(() => ({}));

export function openSection(section?: string): void {
  if (section !== useSetupView.getState().section) useSetupView.setState({ section }, true);
  goTo('setup');
}

/** Leaves #/setup for whichever instruments the new source has. */
export function showInstruments(): void {
  useSetupView.setState({}, true);
  location.replace('#');
}
