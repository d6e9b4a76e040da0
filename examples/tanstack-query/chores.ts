import { queryOptions, useMutation, useQueryClient } from '@tanstack/react-query';
import type { TodoData } from '../server/contract.js';

async function request(init: RequestInit, fail = false): Promise<TodoData[]> {
  const headers = { 'Demo-Latency': '250', 'Demo-Fail': String(fail) };
  const response = await fetch('/api/todos', { ...init, headers });
  if (!response.ok) throw new Error('The server is unavailable.');
  return response.json() as Promise<TodoData[]>;
}

export const choresQuery = queryOptions({
  queryKey: ['chores'],
  queryFn: () => request({}),
});

export function useSaveChores(fail: boolean) {
  const client = useQueryClient();
  return useMutation({
    mutationKey: ['saveChores'],
    mutationFn: (chores: TodoData[]) =>
      request({ method: 'PUT', body: JSON.stringify(chores) }, fail),
    onSuccess: () => client.invalidateQueries({ queryKey: choresQuery.queryKey }),
  });
}
