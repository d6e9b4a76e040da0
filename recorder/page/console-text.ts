const MAX_LENGTH = 4000;
const MAX_DEPTH = 3;
const MAX_FIELDS = 12;

/** Cuts between words: half a secret would no longer be recognised, and would stay. */
export function shorten(text: string, most = MAX_LENGTH): string {
  if (text.length <= Math.max(0, most)) return text;
  let end = most;
  while (end > 0 && !/[\s,&]/.test(text.charAt(end))) end--;
  return `${text.slice(0, end)}…`;
}

/** Written like JSON, in which redaction knows a secret by its key. Calls no getter of the app. */
function valueText(value: unknown, depth: number): string {
  if (typeof value === 'string') return depth ? JSON.stringify(shorten(value)) : value;
  if (typeof value === 'function') return '[function]';
  if (typeof value !== 'object' || !value) return String(value);
  if (value instanceof Error) return `${value.name}: ${value.message}`;
  if (depth >= MAX_DEPTH || ArrayBuffer.isView(value)) return '…';
  const isList = Array.isArray(value);
  const keys = Object.keys(isList ? value.slice(0, MAX_FIELDS + 1) : value);
  const fields = keys.slice(0, MAX_FIELDS).map((key) => {
    const text = valueText(Object.getOwnPropertyDescriptor(value, key)?.value, depth + 1);
    return isList ? text : `${JSON.stringify(key)}: ${text}`;
  });
  if (keys.length > MAX_FIELDS) fields.push('…');
  return isList ? `[${fields.join(', ')}]` : `{${fields.join(', ')}}`;
}

/** The line that a console shows for these arguments, with `%s` and its kin filled in. */
export function consoleText(args: readonly unknown[]): string {
  const [first = '', ...rest] = args.map((value) => valueText(value, 0));
  const filled = first.replace(/%[sdifoOc]/g, (directive) => {
    const text = rest.shift();
    if (text === undefined) return directive;
    return directive === '%c' ? '' : text;
  });
  return shorten([filled, ...rest].join(' '));
}
