import { installMissing } from './install-missing.js';

installMissing();
await import('../test/bench/run.js');
