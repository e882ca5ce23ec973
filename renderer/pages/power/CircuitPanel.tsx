import {
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
  type CSSProperties,
  type ReactElement,
  type RefObject,
} from 'react';
import { circuitProgressTopic, nodesTopic, type NodeStatus } from '#shared/ipc/power';
import { instancesTopic } from '#shared/monitor/power/messages';
import { isSwitched, MODEL_FIELDS, placeSignal, type Field } from '#shared/protocols/empirbus/index';
import { instanceConfig } from '#shared/protocols/empirbus/options';
import { Digits } from '../../instruments/Readout';
import { useConfig, useFeedValid, useTopic } from '../../store/topics';
import { CircuitTile } from './CircuitTile';
import { useControlBar } from './control';
import { InstanceDialog, InstancePicker, instanceTitle } from './InstanceDialog';
import './circuits.css';

/** The least room for a tile and its gap, in rem and, for the sake of a fingertip, in pixels. */
const TILE = { widthRem: 11, heightRem: 4.1, heightPx: 53 };

const DOUBLE_TAP_MS = 500;

function useGridSize(): [RefObject<HTMLDivElement | null>, { columns: number; rows: number }] {
  const grid = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ columns: 1, rows: 1 });
  useLayoutEffect(() => {
    const element = grid.current;
    if (!element) return;
    const measure = (): void => {
      const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
      setSize({
        columns: Math.max(1, Math.floor(element.clientWidth / (TILE.widthRem * rem))),
        rows: Math.max(1, Math.floor(element.clientHeight / Math.max(TILE.heightRem * rem, TILE.heightPx))),
      });
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [grid, size];
}

/** Dialogs open over the tiles. The second tap of a double tap on Close must not switch what was beneath it. */
function useIsShielded(): boolean {
  const [isShielded, setShielded] = useState(false);
  useEffect(() => {
    let timer: number | undefined;
    const onClick = ({ target }: MouseEvent): void => {
      if (!(target instanceof Element && target.closest('[role=dialog]'))) return;
      setShielded(true);
      clearTimeout(timer);
      timer = setTimeout(() => setShielded(false), DOUBLE_TAP_MS);
    };
    document.addEventListener('click', onClick, true);
    return () => {
      clearTimeout(timer);
      document.removeEventListener('click', onClick, true);
    };
  }, []);
  return isShielded;
}

function RawTile({ instance, onOpen }: { instance: number; onOpen: () => void }): ReactElement {
  const settings = instanceConfig(useConfig().empirbus, instance);
  const title = instanceTitle(settings);
  const fields = MODEL_FIELDS[settings.model];
  const row = (shown: readonly Field[]): ReactElement | undefined =>
    shown[0] && (
      <span className="circuit-raw">
        <span className="label">{shown[0].name.replace(/\d+$/, 's')}</span>
        {shown.map(({ name }) => (
          <Digits key={name} signal={placeSignal({ instance, field: name })} format={String} width={1} />
        ))}
      </span>
    );
  return (
    <button className="circuit" onClick={onOpen}>
      <span className="circuit-face" style={{ '--letters': title.length } as CSSProperties}>
        <span className="circuit-name">{title}</span>
        {row(fields.filter((field) => !isSwitched(field)))}
        {row(fields.filter(isSwitched))}
      </span>
    </button>
  );
}

function describeNode(node: NodeStatus | undefined): string {
  if (!node) return 'Link down';
  return node.state === 'claimed' ? `Address ${node.address}` : node.state;
}

/** The named circuits, then the instances that no circuit uses, on as many pages as they need. */
export function CircuitPanel(): ReactElement {
  const { circuits } = useConfig().empirbus;
  const heard = useTopic(instancesTopic);
  const progress = new Map(useTopic(circuitProgressTopic));
  const [node] = useTopic(nodesTopic);
  const bar = useControlBar();
  const isCurrent = useFeedValid();
  const [grid, { columns, rows }] = useGridSize();
  const isShielded = useIsShielded();
  const [turns, setTurns] = useState(0);
  const [open, setOpen] = useState<number | 'picker'>();

  const used = new Set(circuits.flatMap(({ command, feedback }) => [command?.instance, feedback?.instance]));
  const tiles = [
    ...circuits.map((circuit, index) => (
      <CircuitTile
        key={`circuit ${circuit.name}`}
        circuit={circuit}
        index={index}
        canCommand={!bar}
        progress={bar ? undefined : progress.get(circuit.name)}
      />
    )),
    ...heard
      .filter((instance) => !used.has(instance))
      .map((instance) => <RawTile key={instance} instance={instance} onOpen={() => setOpen(instance)} />),
  ];
  const perPage = columns * rows;
  const pages = Math.max(1, Math.ceil(tiles.length / perPage));
  const page = turns % pages;
  const rowsUsed = Math.min(rows, Math.ceil(tiles.length / columns));

  return (
    <div className="power-circuits">
      <div
        ref={grid}
        className="circuit-grid"
        data-shielded={isShielded}
        style={{ '--columns': columns, '--rows': Math.max(1, rowsUsed) } as CSSProperties}
      >
        {tiles.slice(page * perPage, (page + 1) * perPage)}
        {tiles.length === 0 && <p className="power-empty">No EmpirBus instance heard</p>}
      </div>
      <div className="button-row">
        <p className="circuit-node label">
          <span>EmpirBus</span>
          <span>{bar ?? (isCurrent && describeNode(node))}</span>
        </p>
        <button disabled={heard.length === 0} onClick={() => setOpen('picker')}>
          Instances
        </button>
        {pages > 1 && (
          <button
            aria-label={`More circuits, page ${page + 1} of ${pages}`}
            onClick={() => setTurns(page + 1)}
          >
            More {page + 1}/{pages}
          </button>
        )}
      </div>
      {open === 'picker' && (
        <InstancePicker instances={heard} onPick={setOpen} onClose={() => setOpen(undefined)} />
      )}
      {typeof open === 'number' && <InstanceDialog instance={open} onClose={() => setOpen(undefined)} />}
    </div>
  );
}
