const PATHS = {
  check: 'M21 12a9 9 0 1 1-18 0 9 9 0 0 1 18 0M8.5 12.5 11 15l4.5-5.5',
  feed: 'M4 4h16v16H4zM8 9h8M8 12.5h8M8 16h4',
  lens: 'M17 10.5a6.5 6.5 0 1 1-13 0 6.5 6.5 0 0 1 13 0M15.5 15.5 20 20',
  user: 'M16 8a4 4 0 1 1-8 0 4 4 0 0 1 8 0M4.5 20c1-6.5 14-6.5 15 0',
  flask: 'M8.5 3.5h7M10 3.5V10l-5.5 10h15L14 10V3.5M7.5 15h9',
  pencil: 'M4 20l1-4.5L16.5 4 20 7.5 8.5 19zM14 6.5l3.5 3.5',
  bin: 'M4 7h16M9.5 7V4h5v3M6 7l1 13h10l1-13M10 11v5M14 11v5',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg className="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
