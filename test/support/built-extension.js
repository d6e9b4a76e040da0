import { cachedBuild, projectSources } from './cached-build.js';

/** The folder of an extension built from the current sources. Suites share it, so only read it. */
export function builtExtension() {
  const sources = projectSources(['test', 'examples']);
  return cachedBuild({ file: 'scripts/build-extension.js', name: 'buildExtension', sources });
}
