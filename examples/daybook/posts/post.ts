import type { PostData } from '../../server/contract.js';

export interface Post extends Omit<PostData, 'publishedAt'> {
  publishedAt: Date;
}

export function toPost(data: PostData): Post {
  return { ...data, publishedAt: new Date(data.publishedAt) };
}
