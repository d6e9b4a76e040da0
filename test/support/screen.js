/** The recorded page that an inspector shows. */
export function recordedPageIn(scope) {
  return scope.getByTitle("The app's screen").contentFrame().locator('iframe').contentFrame();
}
