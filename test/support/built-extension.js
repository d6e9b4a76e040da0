import { cachedBuild, projectSources } from './cached-build.js';

/** The folder of an extension built from the current sources. Suites share it, so only read it. */
export function builtExtension() {
  const sources = projectSources(['test', 'examples']);
  return cachedBuild({ file: 'scripts/build-extension.js', name: 'buildExtension', sources });
}

export async function builtFirefoxExtension() {
  const options = { from: await builtExtension() };
  const file = 'scripts/build-extension.js';
  // The name of that folder is a hash of all the sources.
  return cachedBuild({ file, name: 'buildForFirefox', options, sources: [] });
}
