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
  /** Says that it has begun, and then blocks its thread for good. */
  spin(channelName) {
    new BroadcastChannel(channelName).postMessage('spinning');
    for (;;);
  },
});
