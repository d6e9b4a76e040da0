import { defineBrowserProvider } from '@vitest/browser';
import { launchFirefox } from './firefox.js';

/** Lets Vitest run test files inside real Firefox. It offers no clicks or keys. */
export function realFirefox() {
  return defineBrowserProvider({
    name: 'real-firefox',
    providerFactory() {
      let firefox;
      return {
        name: 'real-firefox',
        supportsParallelism: false,
        getCommandsContext: () => ({}),
        async openPage(_session, url) {
          firefox ??= await launchFirefox();
          await firefox.page.goto(url);
        },
        close: () => firefox?.close(),
      };
    },
  });
}
