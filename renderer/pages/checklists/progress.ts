import { useMemo } from 'react';
import { create } from 'zustand';
import { isItem, parseChecklists, type Checklist } from '#shared/checklists/parse';
import { goTo } from '../../controls/go-to';
import { useConfig } from '../../store/topics';

/** Ticks older than this are from a drill or an earlier trouble, and not from the one at hand. */
const RECENT_MS = 5 * 60_000;

export interface KeyedList extends Checklist {
  /** It changes with the list's words, so that a tick never passes to another item. */
  readonly key: string;
}

interface Ticks {
  /** Places among the list's entries. */
  readonly places: readonly number[];
  readonly changedAt: number;
}

interface Progress {
  readonly open?: string;
  readonly ticks: Readonly<Record<string, Ticks | undefined>>;
}

/** It outlives the page, and no more: after a restart nothing is taken as done. */
export const useProgress = create<Progress>(() => ({ ticks: {} }));

export function useChecklists(): KeyedList[] {
  const { markdown } = useConfig().checklists;
  return useMemo(
    () => parseChecklists(markdown).map((list, place) => ({ ...list, key: JSON.stringify([place, list]) })),
    [markdown],
  );
}

export const itemPlaces = ({ entries }: Checklist): number[] =>
  entries.flatMap((entry, place) => (isItem(entry) ? place : []));

export function openList({ key }: KeyedList): void {
  useProgress.setState({ open: key });
}

export function setTicks({ key }: KeyedList, places: readonly number[]): void {
  useProgress.setState(({ ticks }) => ({
    ticks: { ...ticks, [key]: { places, changedAt: performance.now() } },
  }));
}

export function clearAll(): void {
  useProgress.setState({ ticks: {} });
}

export function openForAlert(list: KeyedList): void {
  const ticks = useProgress.getState().ticks[list.key];
  if (ticks && performance.now() - ticks.changedAt > RECENT_MS) setTicks(list, []);
  openList(list);
  goTo('checklists');
}
