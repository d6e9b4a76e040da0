import { useState, type ReactNode } from 'react';
import { Icon } from '../controls/icon.js';
import { ViewBoundary } from '../controls/view-boundary.js';

interface SectionProps {
  title: string;
  /** At first. */
  folded?: boolean;
  children: ReactNode;
}

/** A part of the details that folds away. A crash inside it spares the other parts. */
export function Section({ title, folded = false, children }: SectionProps) {
  const [open, setOpen] = useState(!folded);
  return (
    <section className="details-section" aria-label={title}>
      <h3>
        <button type="button" aria-expanded={open} onClick={() => setOpen(!open)}>
          <Icon name={open ? 'chevron-down' : 'chevron-right'} />
          {title}
        </button>
      </h3>
      {open && <ViewBoundary name={`The ${title.toLowerCase()}`}>{children}</ViewBoundary>}
    </section>
  );
}
