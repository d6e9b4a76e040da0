import type { ReactNode } from 'react';
import { useConnection } from '../context/inspector-context.js';
import { defineSplit, Splitter } from '../controls/splitter.js';
import { ViewBoundary } from '../controls/view-boundary.js';
import { fileOf } from '../report/opened-files.js';
import { ScreenPane } from './screen-pane.js';

const splitSetting = defineSplit('screen-split', 58);

/** A tab, and beside it the app's screen if the opened report has a recording. */
export function WithScreen({ children }: { children: ReactNode }) {
  const screen = fileOf(useConnection())?.report?.screen;
  if (!screen) return children;
  return (
    <Splitter
      setting={splitSetting}
      label="Resize the screen"
      first={<div className="fill beside-screen">{children}</div>}
      second={
        <ViewBoundary name="The screen">
          <ScreenPane screen={screen} />
        </ViewBoundary>
      }
    />
  );
}
