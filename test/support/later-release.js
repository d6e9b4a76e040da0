export const LATER_INSIGHT = {
  id: 'stale-cache:app:Load',
  kind: 'stale-cache',
  message: 'Load showed data that was an hour old.',
  suggestion: 'Fetch it again when the window gets the focus.',
  entryIds: [1],
  count: 1,
};

/** A history's status as a release with other stores, insights and thresholds would write it. */
export const ofLaterRelease = (status) => ({
  ...status,
  stores: status.stores.map((store) => ({ ...store, kind: 'signals', abilities: ['refetch'] })),
  insights: [LATER_INSIGHT],
  thresholds: { staleMs: 60_000 },
});

export const reportOfLaterRelease = (report) => ({
  ...report,
  history: { ...report.history, status: ofLaterRelease(report.history.status) },
});
