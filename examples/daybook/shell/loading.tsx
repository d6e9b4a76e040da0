export function Loading({ label }: { label: string }) {
  return (
    <output className="row muted">
      <span className="spinner" />
      {label}
    </output>
  );
}
