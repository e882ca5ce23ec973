import { useEffect } from 'react';
import { create } from 'zustand';
import { setupTopic } from '#shared/ipc/setup';
import { modeTopic } from '#shared/ipc/status';
import { ALERT_LEVELS, type Alert } from '#shared/monitor/alert';
import { calloutTopic } from '#shared/monitor/terrain/messages';
import { useConfig, useFeedValid, useTopic } from '../store/topics';
import { Announcer } from './announcer';
import { calloutCall, callsFor, type Call } from './calls';
import { TEST_PHRASE } from './phrases';
import { sound } from './speaker';

let volumePercent = 100;
const announcer = new Announcer((call, cut) => sound(call, volumePercent, cut));
const useTests = create(() => ({ count: 0 }));

/** The test goes the way of an alert, behind every real one. */
export function testVoice(): void {
  useTests.setState(({ count }) => ({ count: count + 1 }));
}

const testCall = (count: number, speaks: boolean): Call => ({
  key: `test ${count}`,
  level: 'warning',
  phrases: speaks ? [TEST_PHRASE] : [],
  rank: ALERT_LEVELS.length,
  repeats: false,
});

/** Speaks or sounds the alerts that have not been acknowledged. */
export function useVoice(alerts: readonly Alert[]): void {
  // A replay brings its own configuration, but the loudspeaker is this panel's.
  const shown = useConfig();
  const { voice, volume } = (useTopic(setupTopic)?.config ?? shown).sound;
  // Once the feed has stopped, words would claim what is no longer known.
  const speaks = useFeedValid() && voice;
  // A replayed warning cannot be acknowledged, so it sounds once.
  const repeats = useTopic(modeTopic) !== 'replay';
  const callout = useTopic(calloutTopic);
  const tests = useTests(({ count }) => count);

  useEffect(() => {
    volumePercent = volume;
    announcer.update([
      ...callsFor(alerts, { speaks, repeats }),
      ...(callout && speaks ? [calloutCall(callout)] : []),
      ...(tests > 0 ? [testCall(tests, voice)] : []),
    ]);
  }, [alerts, callout, speaks, repeats, tests, voice, volume]);
}
