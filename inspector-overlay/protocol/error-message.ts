/** The text to show for whatever was thrown, which may come from another realm or from the app. */
export function errorMessage(error: unknown): string {
  try {
    const hasMessage = typeof error === 'object' && error !== null && 'message' in error;
    return String(hasMessage ? error.message : error);
  } catch {
    return 'An error that cannot be shown.';
  }
}
