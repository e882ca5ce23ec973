import { create } from 'zustand';

const SHOWN_FOR_MS = 5000;

/** One line for the user, such as why a command was refused. */
export const useNotice = create<{ readonly text: string | null }>(() => ({ text: null }));

let timer: number | undefined;

export function showNotice(text: string): void {
  useNotice.setState({ text });
  clearTimeout(timer);
  timer = setTimeout(() => useNotice.setState({ text: null }), SHOWN_FOR_MS);
}
