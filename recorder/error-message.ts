const NO_REASON = 'It failed without giving a reason.';

/** The text to show for whatever was thrown, which may come from another realm or from the app. */
export function errorMessage(error: unknown): string {
  try {
    const hasMessage = typeof error === 'object' && error !== null && 'message' in error;
    const reason = hasMessage ? error.message : error;
    const text = String(reason);
    return text === '' || reason === undefined || reason === null ? NO_REASON : text;
  } catch {
    return 'An error that cannot be shown.';
  }
}
