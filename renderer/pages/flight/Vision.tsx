import { Component, lazy, Suspense, type ReactNode } from 'react';
import type { Layout } from './layout';
import { switchVision, useHasTerrain, useVision } from './vision/state';
import './vision/vision.css';

const Scene = lazy(() => import('./VisionScene'));

/** A fault in the scenery must leave the attitude standing. */
class Dispensable extends Component<{ readonly children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override componentDidCatch(): void {
    useVision.setState({ lack: 'Stopped' });
  }

  override render(): ReactNode {
    return !this.state.failed && this.props.children;
  }
}

/** Synthetic vision, which replaces the plain horizon while it has a true picture. */
export function Vision({ layout }: { readonly layout: Layout }): ReactNode {
  const on = useVision((state) => state.on);
  if (!useHasTerrain() || !on) return null;
  return (
    <Dispensable>
      <Suspense>
        <Scene layout={layout} />
      </Suspense>
    </Dispensable>
  );
}

/** Turns it off and on, and says why there is no picture. */
export function VisionKey(): ReactNode {
  const { on, lack } = useVision();
  if (!useHasTerrain()) return null;
  const word = on ? lack : 'Off';
  return (
    <button
      className="vision-key"
      aria-label="Synthetic vision"
      aria-pressed={on}
      onClick={() => switchVision(!on)}
    >
      <span>
        Syn vis
        {word && <b>{word}</b>}
      </span>
    </button>
  );
}
