import { DataFlow, snapshot } from 'dataflow-kit';
import { mountInspector } from 'dataflow-kit/inspector/production';
import { startApp } from '../recorded-app.js';

const query = new URLSearchParams(location.search);
const actions = Number(query.get('actions'));

mountInspector({ maxActions: actions });
startApp(query.get('shape'), Number(query.get('size')))(actions);
// As the app's own first render would.
snapshot(DataFlow.getStore());
