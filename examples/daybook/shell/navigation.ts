import { DataFlow, defineAction, type DataAction } from 'dataflow-kit';
import type { AppStore } from '../store.js';

export const PAGES = ['todos', 'feed', 'search', 'account', 'lab'] as const;
export type Page = (typeof PAGES)[number];

export const OpenPage = defineAction('OpenPage', ({ store }: DataAction<AppStore>, page: Page) => {
  store.page = page;
});

export function pageInAddressBar(): Page {
  return PAGES.find((page) => location.hash === `#${page}`) ?? 'todos';
}

/** Makes the browser's Back and Forward buttons work. */
export function followAddressBar(): void {
  addEventListener('hashchange', () => {
    const page = pageInAddressBar();
    if (page !== DataFlow.getStore<AppStore>().page) OpenPage.run(page);
  });
}
