/** What a state means to whoever runs the engine. Only `off` allows a start. */
export type Phase = 'off' | 'starting' | 'running' | 'stopping' | 'unknown';

export const STATE = {
  off: 0,
  waitForRpm: 1,
  ignite: 2,
  accelerate: 3,
  stabilise: 4,
  learnIdle: 6,
  cooling: 7,
  slowDown: 8,
  autoOff: 10,
  run: 11,
  accelerationDelay: 12,
  speedControl: 13,
  twoShaft: 14,
  preheat1: 15,
  preheat2: 16,
  keroseneOn: 19,
} as const;

const STATES: Readonly<Record<number, readonly [text: string, phase: Phase]>> = {
  [STATE.off]: ['Off', 'off'],
  [STATE.waitForRpm]: ['Wait for rpm', 'starting'],
  [STATE.ignite]: ['Ignite', 'starting'],
  [STATE.accelerate]: ['Accelerate', 'starting'],
  [STATE.stabilise]: ['Stabilise', 'starting'],
  [STATE.learnIdle]: ['Learn idle', 'starting'],
  [STATE.cooling]: ['Off, cooling', 'off'],
  [STATE.slowDown]: ['Slow down, cooling', 'stopping'],
  [STATE.autoOff]: ['Auto off', 'stopping'],
  [STATE.run]: ['Run', 'running'],
  [STATE.accelerationDelay]: ['Acceleration delay', 'starting'],
  [STATE.speedControl]: ['Run, speed control', 'running'],
  [STATE.twoShaft]: ['Run, two-shaft control', 'running'],
  [STATE.preheat1]: ['Preheat 1', 'starting'],
  [STATE.preheat2]: ['Preheat 2', 'starting'],
  [STATE.keroseneOn]: ['Kerosene full on', 'starting'],
};

export function stateText(state: number): string {
  return STATES[state]?.[0] ?? `Unknown state ${state}`;
}

export function phaseOf(state: number): Phase {
  return STATES[state]?.[1] ?? 'unknown';
}

/** Whether fuel may be burning. A state that we do not know might be any. */
export function mayBeLit(phase: Phase): boolean {
  return phase !== 'off' && phase !== 'stopping';
}
