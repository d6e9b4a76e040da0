import type { ComponentType } from 'react';
import { AccountPage } from '../account/account-page.js';
import { LabPage } from '../lab/lab-page.js';
import { FeedPage } from '../posts/feed-page.js';
import { SearchPage } from '../posts/search-page.js';
import { TodosPage } from '../todos/todos-page.js';
import type { IconName } from './icon.js';
import type { Page } from './navigation.js';

interface PageDetails {
  title: string;
  lead: string;
  icon: IconName;
  Content: ComponentType;
}

export const pageDetails: Record<Page, PageDetails> = {
  todos: { title: 'Todos', lead: 'What is on for today.', icon: 'check', Content: TodosPage },
  feed: { title: 'Feed', lead: 'Short reads for calmer days.', icon: 'feed', Content: FeedPage },
  search: { title: 'Search', lead: 'Find a post as you type.', icon: 'lens', Content: SearchPage },
  account: { title: 'Account', lead: 'Your Daybook profile.', icon: 'user', Content: AccountPage },
  lab: {
    title: 'Bug lab',
    lead: 'Mistakes made on purpose. Make one, then look at Insights in the inspector.',
    icon: 'flask',
    Content: LabPage,
  },
};
