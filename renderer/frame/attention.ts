import { useEffect, useRef } from 'react';
import { modeTopic } from '#shared/ipc/status';
import type { Alert } from '#shared/monitor/alerts/alert';
import { useTopic } from '../store/topics';
import { CAUTION_CHIME, play, WARNING_TONE } from './tones';

const FLASH_PHASE_MS = 250;
const WARNING_REPEAT_MS = 1200;

/** Flashes and sounds the alerts that have not been acknowledged. One clock keeps all flashing in step. */
export function useAttention(alerts: readonly Alert[]): void {
  const fresh = alerts.filter(({ acknowledged, level }) => !acknowledged && level !== 'advisory');
  const flashing = fresh.length > 0;
  const warning = fresh.some(({ level }) => level === 'warning');
  const replaying = useTopic(modeTopic) === 'replay';

  useEffect(() => {
    if (!flashing) return;
    const { dataset } = document.documentElement;
    dataset.flash = 'on';
    const timer = setInterval(() => (dataset.flash = dataset.flash === 'on' ? 'off' : 'on'), FLASH_PHASE_MS);
    return () => clearInterval(timer);
  }, [flashing]);

  useEffect(() => {
    if (!warning) return;
    play(WARNING_TONE);
    // A replayed warning cannot be acknowledged, so it sounds once.
    if (replaying) return;
    const timer = setInterval(() => play(WARNING_TONE), WARNING_REPEAT_MS);
    return () => clearInterval(timer);
  }, [warning, replaying]);

  const chimed = useRef<readonly string[]>([]);
  useEffect(() => {
    const cautions = fresh
      .filter(({ level }) => level === 'caution')
      .map(({ id, raisedAt }) => `${id} ${raisedAt}`);
    if (!warning && cautions.some((caution) => !chimed.current.includes(caution))) play(CAUTION_CHIME);
    chimed.current = cautions;
  });
}
