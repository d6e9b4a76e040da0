const sheets = import.meta.glob<string>('./**/*.css', {
  query: '?inline',
  import: 'default',
  eager: true,
});

/** Base rules, then controls, then views, so that a view can adjust a control. */
function layerOf(path: string): number {
  if (path.lastIndexOf('/') === 1) return 0;
  return path.startsWith('./controls/') ? 1 : 2;
}

/** All of the inspector's CSS, for a constructed style sheet in a shadow root or a document. */
export const inspectorStyles: string = Object.entries(sheets)
  .toSorted(([first], [second]) => layerOf(first) - layerOf(second))
  .map(([, text]) => text)
  .join('\n');
