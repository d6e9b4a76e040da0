const format = new Intl.DateTimeFormat('en', { day: 'numeric', month: 'short' });

export function Day({ date }: { date: Date }) {
  return (
    <time className="day muted small" dateTime={date.toISOString()}>
      {format.format(date)}
    </time>
  );
}
