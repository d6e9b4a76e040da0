import { createDataFlow, DataStore, defineAction } from 'dataflow-kit';
import { createBugReport, mountInspector } from 'dataflow-kit/inspector';
import { charge } from './charge.js';

mountInspector({ defaultOpen: true });
const flow = createDataFlow(new DataStore(), { name: 'shop' });
const Pay = defineAction('Pay', (_, cents) => charge(cents));

document.querySelector('button').addEventListener('click', () => {
  flow.run(new Pay(1250));
  console.error(new RangeError('No receipt'));
});

Object.assign(window, { createBugReport });
