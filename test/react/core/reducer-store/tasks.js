import { exposeTasks } from 'dataflow-kit/channel';

const threadId = Math.random();

class QuotaError extends Error {
  name = 'QuotaError';
  limit = 3;
}

export const tasks = exposeTasks({
  sum: (numbers) => numbers.reduce((total, number) => total + number, 0),
  locate: async () => ({ threadId, hasDocument: typeof document !== 'undefined' }),
  fail() {
    throw new QuotaError('Over the limit');
  },
  returnFunction: () => () => {},
  crash: () =>
    new Promise(() => {
      setTimeout(() => JSON.parse('{'));
    }),
  /**
   * Blocks its thread for good, and keeps saying so: a broadcast is lost if it reaches the browser
   * process before the page's channel has.
   */
  spin(channelName) {
    const channel = new BroadcastChannel(channelName);
    for (;;) {
      channel.postMessage('spinning');
      for (const next = Date.now() + 50; Date.now() < next;);
    }
  },
});
