// Import this first: Redux Toolkit looks for the page API when its own module loads.
import { installPageApi } from './install-page-api.js';

if (process.env.NODE_ENV !== 'production') installPageApi();
