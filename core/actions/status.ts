/** An action is `idle`, then `loading`, and then ends as exactly one of the other three. */
export const DataActionStatus = {
  idle: 'idle',
  loading: 'loading',
  success: 'success',
  error: 'error',
  cancelled: 'cancelled',
} as const;

export type DataActionStatus = (typeof DataActionStatus)[keyof typeof DataActionStatus];
