/** Supplies the report viewer, built into one script, to the code that writes HTML reports. */
export function reportViewer() {
  return { name: 'dataflow-kit:report-viewer' };
}
