import type { PostData } from './contract.js';

const DAY = 86_400_000;

const articles: [topic: string, title: string, summary: string][] = [
  ['Planning', 'Plan tomorrow before you stop', 'Five minutes at dusk saves a slow morning.'],
  ['Focus', 'One tab at a time', 'Whatever is open asks for attention, even unseen.'],
  ['Home', 'A calendar for house plants', 'Most want less water and more light than they get.'],
  ['Travel', 'Pack for a night train', 'Earplugs, a flask and a small bag within reach.'],
  ['Habits', 'Start with two minutes', 'Make the first step too small to put off.'],
  ['Writing', 'Notes you will read again', 'Put the conclusion first and the date on top.'],
  ['Planning', 'The Friday review', 'Close what is done and drop what never will be.'],
  ['Focus', 'Guard the first hour', 'Do the hard thing before you open your mail.'],
  ['Home', 'Cook once, eat three times', 'One tray of vegetables becomes soup, salad and pie.'],
  ['Travel', 'A weekend with no plan', 'Book the bed and leave the rest to the weather.'],
  ['Habits', 'Missing a day is fine', 'What counts is how soon you come back.'],
  ['Writing', 'Name a task with a verb', '"Call the dentist" gets done. "Teeth" does not.'],
  ['Planning', 'Leave a third of the day empty', 'Surprises need somewhere to go.'],
  ['Focus', 'Walk when you are stuck', 'Ten minutes outside beats an hour of staring.'],
  ['Home', 'A place for the keys', 'A bowl by the door ends the morning search.'],
  ['Travel', 'Keep one packing list', 'Improve it on the way home, while you remember.'],
  ['Habits', 'Tie it to the kettle', 'A new habit holds best next to an old one.'],
  ['Writing', 'A one-line diary', 'A sentence a day is enough to bring back a year.'],
  ['Planning', 'Estimate, then measure', 'Learn by how much you are usually wrong.'],
  ['Focus', 'Stop in the middle', 'An unfinished line is the easiest place to start.'],
  ['Home', 'The ten-minute tidy', 'Set a timer, pick one room and stop when it rings.'],
  ['Travel', 'Arrive by daylight', 'A strange town is kinder when you can read its signs.'],
  ['Habits', 'Keep a done list', 'It is the only list that is good to see grow.'],
  ['Writing', 'Shorter mail, faster answers', 'Ask one question, and ask it in the first line.'],
];

/** Newest first. */
export const posts: PostData[] = articles.map(([topic, title, summary], index) => ({
  id: index + 1,
  topic,
  title,
  summary,
  publishedAt: new Date(Date.now() - (index * 2 + 1) * DAY).toISOString(),
}));
