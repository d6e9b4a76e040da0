interface Props {
  /** What went wrong, in the user's terms. The error's own message follows it. */
  summary: string;
  error: unknown;
  onRetry?: () => void;
}

export function Failure({ summary, error, onRetry }: Props) {
  return (
    <div className="alert row" role="alert">
      <p className="grow">
        <strong>{summary}</strong> {error instanceof Error && error.message}
      </p>
      {onRetry && (
        <button className="button" onClick={onRetry}>
          Try again
        </button>
      )}
    </div>
  );
}
