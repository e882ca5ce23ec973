import { create } from 'zustand';

export type NavigationDialog = 'nearest' | 'direct' | 'route' | 'airspace';

export const useOpenDialog = create<{ readonly dialog: NavigationDialog | null }>(() => ({ dialog: null }));

export const openNavigation = (dialog: NavigationDialog): void => useOpenDialog.setState({ dialog });
export const closeNavigation = (): void => useOpenDialog.setState({ dialog: null });
