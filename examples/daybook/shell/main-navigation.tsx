import { useStore } from 'dataflow-kit/react';
import type { AppStore } from '../store.js';
import { Icon } from './icon.js';
import { OpenPage, PAGES } from './navigation.js';
import { pageDetails } from './pages.js';

export function MainNavigation() {
  const current = useStore((store: AppStore) => store.page);
  return (
    <nav className="main-navigation" aria-label="Daybook">
      {PAGES.map((page) => (
        <a
          key={page}
          className="navigation-link"
          href={`#${page}`}
          aria-current={page === current ? 'page' : undefined}
          onClick={() => OpenPage.run(page)}
        >
          <Icon name={pageDetails[page].icon} />
          {pageDetails[page].title}
        </a>
      ))}
    </nav>
  );
}
