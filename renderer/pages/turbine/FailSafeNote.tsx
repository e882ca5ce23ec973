import type { ReactElement } from 'react';
import type { FailSafe, TurbineStatus } from '#shared/ipc/turbine';
import { mayBeLit } from '#shared/protocols/jetcat/index';
import { useConfig } from '../../store/topics';

const FAIL_SAFES: Readonly<Record<FailSafe, string>> = {
  stop: 'Bench fail-safe, not for flight: idle, then stop. COM timeout is set, and cannot be read back.',
  hold: 'Flight fail-safe: hold the demand. COM timeout is left off, and cannot be read back.',
};

const AUTO_FAIL_SAFES: Readonly<Record<FailSafe, string>> = {
  stop: 'Fail-safe: stop (auto, no flight seen). COM timeout is set, and cannot be read back.',
  hold: 'Fail-safe: hold (auto, flight seen). COM timeout is turned off, and cannot be read back.',
};

const DOUBTS: Readonly<Record<NonNullable<TurbineStatus['failSafeDoubt']>, string>> = {
  aircraft: 'Bench fail-safe: a failed display stops the engine. To fly, set it to auto or hold in Setup.',
  oldFirmware: 'Bench fail-safe, but this firmware has no COM timeout: if Crosscheck dies, it runs on.',
};

/** Says which fail-safe is in force, or will be after a start. */
export function FailSafeNote({ status }: { readonly status: TurbineStatus }): ReactElement {
  const { failSafe, failSafeDoubt, mode, phase } = status;
  const texts = useConfig().turbine.failSafe === 'auto' ? AUTO_FAIL_SAFES : FAIL_SAFES;
  if (mode === 'watching' && mayBeLit(phase))
    return <p>No fail-safe or limit here applies until the engine is taken over.</p>;
  return (
    <p data-trouble={failSafeDoubt !== null}>{failSafeDoubt ? DOUBTS[failSafeDoubt] : texts[failSafe]}</p>
  );
}
