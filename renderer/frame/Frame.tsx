import { Suspense, useEffect, type ReactElement } from 'react';
import { DIALOG_LAYER } from '../controls/Dialog';
import { moveFocusByArrows } from '../controls/keys';
import { FlightStrip } from '../pages/flight/FlightStrip';
import { PAGES } from '../pages/pages';
import { FirstRunOffer } from '../pages/setup/FirstRunOffer';
import { FileDrop } from '../replay/FileDrop';
import { ReplayBar } from '../replay/ReplayBar';
import { useNotice } from '../store/notice';
import { useAppearance } from './appearance';
import { Contained } from './Contained';
import { useNavigation } from './navigation';
import { PageBar } from './PageBar';
import { StatusBar } from './StatusBar';
import './frame.css';

export function Frame(): ReactElement {
  const navigation = useNavigation();
  const { current } = navigation;
  const Page = current && PAGES[current]?.component;
  const notice = useNotice(({ text }) => text);

  useAppearance();
  useEffect(() => {
    window.addEventListener('keydown', moveFocusByArrows);
    return () => window.removeEventListener('keydown', moveFocusByArrows);
  }, []);

  return (
    <div className="screen">
      <Contained>
        <StatusBar />
      </Contained>
      <Contained>{current !== 'flight' && <FlightStrip />}</Contained>
      <div className="stage">
        <main className="page" data-page={current}>
          <Contained key={current}>
            <Suspense>{Page && <Page />}</Suspense>
          </Contained>
        </main>
        <div id={DIALOG_LAYER} />
        {notice && (
          <p className="notice" role="status">
            {notice}
          </p>
        )}
      </div>
      <Contained>
        <ReplayBar />
        <FileDrop />
        {current !== 'setup' && <FirstRunOffer />}
      </Contained>
      <PageBar {...navigation} />
    </div>
  );
}
