import type { ButtonHTMLAttributes } from 'react';
import { Icon, type IconName } from './icon.js';

type NativeProps = Omit<ButtonHTMLAttributes<HTMLButtonElement>, 'className'>;

interface ButtonProps extends NativeProps {
  tone?: 'plain' | 'primary' | 'danger' | 'replay';
  icon?: IconName;
}

export function Button({ tone = 'plain', icon, children, ...native }: ButtonProps) {
  return (
    <button type="button" className="button" data-tone={tone} {...native}>
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

interface IconButtonProps extends NativeProps {
  icon: IconName;
  /** The accessible name and the tooltip. */
  label: string;
}

export function IconButton({ icon, label, ...native }: IconButtonProps) {
  return (
    <button type="button" className="icon-button" aria-label={label} title={label} {...native}>
      <Icon name={icon} />
    </button>
  );
}

export function LinkButton(native: NativeProps) {
  return <button type="button" className="link-button" {...native} />;
}
