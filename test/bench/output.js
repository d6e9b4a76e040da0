const figure = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Prints rows of like objects as a Markdown table. */
export function printTable(title, rows) {
  const columns = Object.keys(rows[0]);
  const text = (value) => (typeof value === 'number' ? figure.format(value) : String(value ?? ''));
  const lines = [
    columns,
    columns.map(() => '---'),
    ...rows.map((row) => columns.map((column) => text(row[column]))),
  ];
  console.log(`\n## ${title}\n`);
  for (const cells of lines) console.log(`| ${cells.join(' | ')} |`);
}

/** Prints how a measurement stands to its target. A miss is reported, and is not an error. */
export function printTarget(what, value, { atLeast, atMost }) {
  const met = atLeast === undefined ? value <= atMost : value >= atLeast;
  const target = atLeast === undefined ? `at most ${atMost}` : `at least ${atLeast}`;
  console.log(`${met ? 'met   ' : 'MISSED'} ${what}: ${figure.format(value)} (${target})`);
}

export function requireSame(what, values) {
  if (new Set(values).size !== 1)
    throw new Error(`The sides of "${what}" ended in different states.`);
}
