import { Suspense, useEffect, type ReactElement } from 'react';
import { DIALOG_LAYER } from '../controls/Dialog';
import { moveFocusByArrows } from '../controls/keys';
import { GlideOffer } from '../navigation/glide';
import { NavigationDialogs } from '../navigation/NavigationDialogs';
import { FlightStrip } from '../pages/flight/FlightStrip';
import { PAGES } from '../pages/pages';
import { FirstRunOffer } from '../pages/setup/FirstRunOffer';
import { FileDrop } from '../replay/FileDrop';
import { ReplayBar } from '../replay/ReplayBar';
import { useNotice } from '../store/notice';
import { useAppearance } from './appearance';
import { Contained } from '../controls/Contained';
import { useNavigation } from './navigation';
import { PageBar } from './PageBar';
import { StatusBar } from './StatusBar';
import './frame.css';

export function Frame(): ReactElement {
  const navigation = useNavigation();
  const { current } = navigation;
  const Page = current && PAGES[current]?.component;
  const { text: notice, alarm } = useNotice();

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
      <Contained>{current !== 'flight' && <GlideOffer />}</Contained>
      <div className="stage">
        <main className="page" data-page={current}>
          <Contained key={current}>
            <Suspense fallback={<p className="page-loading label">Loading</p>}>{Page && <Page />}</Suspense>
          </Contained>
        </main>
        <div id={DIALOG_LAYER} />
        {notice && (
          <p className="notice" role="status" data-alarm={alarm}>
            {notice}
          </p>
        )}
      </div>
      <Contained>
        <ReplayBar />
        <NavigationDialogs />
        <FileDrop />
        {current !== 'setup' && <FirstRunOffer />}
      </Contained>
      <PageBar {...navigation} />
    </div>
  );
}
