export function charge(cents) {
  const headers = { authorization: 'Bearer k3J9x0aaQ7w2Zp41' };
  if (cents > 1000) throw new Error('The card was declined');
  return headers;
}
