/** `only-if-cached` takes a stored response however stale, and fails rather than make a request. */
export async function readFromCache(url: string): Promise<string | null> {
  try {
    const response = await fetch(url, { cache: 'only-if-cached', mode: 'same-origin' });
    return response.ok ? await response.text() : null;
  } catch {
    return null;
  }
}
