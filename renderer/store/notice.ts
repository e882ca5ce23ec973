import { create } from 'zustand';

const SHOWN_FOR_MS = 5000;
const ALARM_SHOWN_FOR_MS = 15_000;

/** One line for the user, such as why a command was refused. */
export const useNotice = create<{ readonly text: string | null; readonly alarm: boolean }>(() => ({
  text: null,
  alarm: false,
}));

let timer: number | undefined;

/** An `alarm` is drawn as a warning, and stays longer. */
export function showNotice(text: string, { alarm = false } = {}): void {
  useNotice.setState({ text, alarm });
  clearTimeout(timer);
  timer = setTimeout(
    () => useNotice.setState({ text: null, alarm: false }),
    alarm ? ALARM_SHOWN_FOR_MS : SHOWN_FOR_MS,
  );
}
