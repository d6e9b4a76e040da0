// @vitest-environment happy-dom
import { testAppWithInspector } from '../../support/simulated-dom.jsx';

testAppWithInspector();
