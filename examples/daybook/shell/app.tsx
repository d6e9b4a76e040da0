import { useStore } from 'dataflow-kit/react';
import { NetworkControls } from '../network/network-controls.js';
import type { AppStore } from '../store.js';
import { MainNavigation } from './main-navigation.js';
import { OtherExamples } from './other-examples.js';
import { pageDetails } from './pages.js';
import './app.css';

export function App() {
  const page = useStore((store: AppStore) => store.page);
  const { title, lead, Content } = pageDetails[page];
  return (
    <div className="app">
      <header className="app-header">
        <p className="brand row">
          <img src="/shared/icon.svg" alt="" width={26} height={26} />
          Daybook
        </p>
        <MainNavigation />
      </header>
      <main className="page">
        <div className="page-title">
          <h1>{title}</h1>
          <p className="muted">{lead}</p>
        </div>
        <Content />
      </main>
      <aside className="app-tools" aria-label="Demo tools">
        <NetworkControls />
        <OtherExamples />
      </aside>
    </div>
  );
}
