/**
 * Ends a script with a source map that lists all of it as somebody else's code. DevTools then names
 * the app's own line for a `console.error` or a request that passes through the script.
 */
export function ignoreListed(code, name) {
  const map = {
    version: 3,
    sources: [`dataflow-kit://extension/${name}`],
    sourcesContent: ['// The DataFlow Inspector extension.\n'],
    ignoreList: [0],
    names: [],
    // Every line of the script maps to the start of that one source.
    mappings: code.replace(/[^\n]*\n?/g, 'AAAA;'),
  };
  const data = Buffer.from(JSON.stringify(map)).toString('base64');
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${data}\n`;
}
