import * as v from 'valibot';
import { MAX_TITLE_LENGTH } from './contract.js';
import { parse, type Routes } from './route.js';

const CARD_COUNT = 200;
const COLUMNS = ['To do', 'Doing', 'Done'];
const VERBS = 'Design Build Test Review Document Translate Measure Simplify Ship Polish'.split(' ');
const THINGS = `search,sign-in,cart,checkout,settings,help pages,profile,invoices,dashboard,exports,filters,uploads,comments,tags,calendar,inbox,reports,roles,tour,theme`;

const card = v.object({
  id: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(CARD_COUNT)),
  title: v.pipe(
    v.string(),
    v.trim(),
    v.nonEmpty('A card needs a title.'),
    v.maxLength(MAX_TITLE_LENGTH),
  ),
});

function boardWith(titles: ReadonlyMap<number, string>) {
  const things = THINGS.split(',');
  const cards = Array.from({ length: CARD_COUNT }, (_, index) => {
    const verb = VERBS[(index + Math.floor(index / things.length)) % VERBS.length];
    const title = titles.get(index + 1) ?? `${verb} the ${things[index % things.length]}`;
    return { id: index + 1, title, points: 2 + ((index * 7) % 5) };
  });
  return COLUMNS.map((title, index) => ({
    title,
    cards: cards.filter(({ id }) => (id - 1) % COLUMNS.length === index),
  }));
}

export const boardRoutes: Routes = {
  '/api/board': { GET: ({ session }) => boardWith(session.cardTitles) },
  '/api/card': {
    PUT({ session, body }) {
      const saved = parse(card, body);
      session.cardTitles.set(saved.id, saved.title);
      return saved;
    },
  },
};
