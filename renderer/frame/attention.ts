import { useEffect } from 'react';
import type { Alert } from '#shared/monitor/alert';
import { useVoice } from '../voice/voice';

const FLASH_PHASE_MS = 250;

/** Flashes and sounds the alerts that have not been acknowledged. One clock keeps all flashing in step. */
export function useAttention(alerts: readonly Alert[]): void {
  const flashing = alerts.some(({ acknowledged, level }) => !acknowledged && level !== 'advisory');
  useVoice(alerts);

  useEffect(() => {
    if (!flashing) return;
    const { dataset } = document.documentElement;
    dataset.flash = 'on';
    const timer = setInterval(() => (dataset.flash = dataset.flash === 'on' ? 'off' : 'on'), FLASH_PHASE_MS);
    return () => clearInterval(timer);
  }, [flashing]);
}
