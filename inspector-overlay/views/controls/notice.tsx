import type { ReactNode } from 'react';
import { Icon, type IconName } from './icon.js';

interface NoticeProps {
  tone?: 'info' | 'warning' | 'danger';
  icon?: IconName;
  /** Buttons, at the end of the line. */
  actions?: ReactNode;
  children: ReactNode;
}

/** A strip across a view. One of the tone `danger` is announced as an alert. */
export function Notice({ tone = 'info', icon, actions, children }: NoticeProps) {
  return (
    <div className="notice" data-tone={tone} role={tone === 'danger' ? 'alert' : undefined}>
      <Icon name={icon ?? (tone === 'info' ? 'info' : 'warning')} />
      <div className="notice-text">{children}</div>
      {actions && <div className="notice-actions">{actions}</div>}
    </div>
  );
}
