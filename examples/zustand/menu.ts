export const MENU = [
  { name: 'Espresso', note: 'Short and strong', cents: 240 },
  { name: 'Flat white', note: 'Two shots and steamed milk', cents: 360 },
  { name: 'Cinnamon bun', note: 'Baked this morning', cents: 320 },
];

/** How many of each item, by its name. */
export type Quantities = Readonly<Record<string, number>>;

const euros = new Intl.NumberFormat('en', { style: 'currency', currency: 'EUR' });

export function formatPrice(cents: number): string {
  return euros.format(cents / 100);
}

export function totalOf(quantities: Quantities): number {
  return MENU.reduce((total, { name, cents }) => total + cents * (quantities[name] ?? 0), 0);
}
