/** By its markup alone. A field that has been revealed may no longer look like one. */
export function looksLikePasswordField(field: HTMLInputElement | HTMLTextAreaElement): boolean {
  const purpose = field.getAttribute('autocomplete') ?? '';
  return field.type === 'password' || /password|cc-number|cc-csc|one-time-code/i.test(purpose);
}
