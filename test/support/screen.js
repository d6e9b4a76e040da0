/** The recorded page that an inspector shows. */
export function recordedPageIn(scope) {
  return scope.getByTitle("The app's screen").contentFrame().locator('iframe').contentFrame();
}

/** Runs in a viewer. */
export function recordedText() {
  const [outer] = document.getElementsByTagName('iframe');
  return outer?.contentDocument.querySelector('iframe')?.contentDocument.body?.innerText ?? '';
}
