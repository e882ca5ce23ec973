import { useMemo, type ReactElement, type ReactNode } from 'react';
import type { Live, Range } from '#shared/checklists/item';
import { judge, judgeLaneCheck, type Verdict } from '#shared/checklists/verdict';
import { laneChecksTopic, powerplantTopic } from '#shared/monitor/engine/messages';
import { limitsOn } from '#shared/monitor/registry/limits';
import { turbinesTopic } from '#shared/monitor/turbine/turbine';
import { LANE_LETTER } from '#shared/protocols/rotax/index';
import { STALE } from '#shared/signals/reading';
import { useSignalUnit } from '../../instruments/digits';
import { Digits } from '../../instruments/Readout';
import { useFromReadings } from '../../store/signals';
import { useCatalogue, useConfig, useFeedValid, useTopic } from '../../store/topics';

function Judged({ words, level, children }: Verdict & { readonly children?: ReactNode }): ReactElement {
  return (
    <span className="checklist-live">
      {children}
      <b data-verdict={level}>{words}</b>
    </span>
  );
}

function SignalValue({ signal, range }: { readonly signal: string; readonly range?: Range }): ReactElement {
  const config = useConfig();
  const powerplant = useTopic(powerplantTopic);
  const turbines = useTopic(turbinesTopic);
  const limits = useMemo(
    () => limitsOn(signal, { config, powerplant, turbines }),
    [signal, config, powerplant, turbines],
  );
  const shown = useSignalUnit({ signal });
  const held = { symbol: useCatalogue().heldUnit(signal), step: 1, factor: 1, offset: 0 };
  const verdict = useFromReadings((get) => judge(get(signal), { limits, range, units: [shown, held] }));
  return (
    <Judged {...verdict}>
      <Digits signal={signal} />
      <span className="unit">{shown.symbol}</span>
    </Judged>
  );
}

function LaneCheckValue({ engine }: { readonly engine: number }): ReactElement {
  const results = useTopic(laneChecksTopic).filter((result) => result.engine === engine);
  if (!useFeedValid()) return <Judged {...judge(STALE, { limits: [], units: [] })} />;
  return (
    <Judged {...judgeLaneCheck(results)}>
      {results.map(({ lane, changeRpm }) => `${LANE_LETTER[lane]} ${changeRpm}`).join(', ')}
    </Judged>
  );
}

export function LiveValue({ live }: { readonly live: Live }): ReactElement {
  const catalogue = useCatalogue();
  if (live.kind === 'laneCheck') return <LaneCheckValue engine={live.engine} />;
  if (live.kind === 'signal' && catalogue.describe(live.signal)) return <SignalValue {...live} />;
  return (
    <Judged words="NOT KNOWN" level="unknown">
      <span className="unit">{live.kind === 'signal' ? live.signal : live.text}</span>
    </Judged>
  );
}
