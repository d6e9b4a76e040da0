import { mountInspector } from 'dataflow-kit/inspector/production';
import { Increment } from './counter.js';

Increment.run();
mountInspector();
