import { createBugReport, DataFlowInspector, inspectStore } from 'dataflow-kit/inspector';
import { mountInspector, startRecording, type Path } from 'dataflow-kit/inspector';
import * as production from 'dataflow-kit/inspector/production';
import { expectTypeOf } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { Shop } from './shop.js';

const recorder = startRecording({
  appVersion: '2.4.0',
  classes: [Shop],
  insights: { slowMs: 500 },
  maxActions: 100,
  mute: ['Tick', /^Mouse/],
  redact: ['pin', /secret/, ['user', 'email'], (path: Path) => path.length > 5],
});
startRecording({ insights: false, maxActions: undefined });
// @ts-expect-error 'maxAction' does not exist
startRecording({ maxAction: 100 });
// @ts-expect-error 'string' is not assignable to type 'number'
startRecording({ maxBytes: '10 MB' });
// @ts-expect-error 'slow' does not exist
startRecording({ insights: { slow: 500 } });
// @ts-expect-error 'string' is not assignable
startRecording({ mute: 'Tick' });
// @ts-expect-error 'Shop' is not assignable
startRecording({ classes: [new Shop()] });
// A rule says whether to hide a value. It does not give a replacement.
// @ts-expect-error is not assignable
startRecording({ redact: () => '***' });

expectTypeOf(recorder.stateAt<Shop>(1)).toEqualTypeOf<Shop>();
expectTypeOf(recorder.stateAt(1)).toBeUnknown();
expectTypeOf(recorder.blame(['items', 0])).toEqualTypeOf(recorder.entries());
// @ts-expect-error 'string' is not assignable to parameter of type 'number'
recorder.travelTo('AddItem');
// @ts-expect-error 'string' is not assignable to parameter
recorder.blame('items.0');

expectTypeOf(mountInspector({ position: 'top-left', maxActions: 100 })).toEqualTypeOf<() => void>();
// @ts-expect-error '"middle"' is not assignable
mountInspector({ position: 'middle' });
// @ts-expect-error '"middle"' is not assignable
production.mountInspector({ position: 'middle' });

export const overlay = (
  <DataFlowInspector defaultOpen position="right" redact={/secret/}>
    {/* @ts-expect-error 'string' is not assignable to type 'boolean */}
    <DataFlowInspector enabled="false" />
  </DataFlowInspector>
);

const cart = createStore(() => ({ count: 0 }));
inspectStore(cart, { name: 'cart' });
// @ts-expect-error is missing the following properties from type 'ZustandStore
inspectStore(cart.getState());

// A production build leaves the inspector out, and then there is no report.
// @ts-expect-error is possibly 'undefined'
console.log((await createBugReport()).description);
expectTypeOf((await production.createBugReport()).description).toBeString();
// @ts-expect-error 'string' is not assignable to type 'boolean
await createBugReport({ description: 'Wrong total', screenshot: 'yes' });
