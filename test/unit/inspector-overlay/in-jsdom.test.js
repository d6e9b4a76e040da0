// @vitest-environment jsdom
import { testAppWithInspector } from '../../support/simulated-dom.jsx';

testAppWithInspector();
