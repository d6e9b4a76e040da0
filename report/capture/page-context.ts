import type { RecorderOptions, RedactRule } from '../../recorder/recording/recorder-options.js';
import type { Device, PageError } from '../format/report.js';

/** What a page tells the view that makes its report. Nothing in it is redacted yet. */
export interface PageContext {
  readonly device: Device;
  readonly pageErrors: readonly PageError[];
  /** What has been typed into password fields. */
  readonly passwords: readonly string[];
  /** Function rules cannot leave the page. */
  readonly rules: readonly RedactRule[];
  /** If so, the page has to make the report itself. */
  readonly hasFunctionRules: boolean;
}

/** The `redact` option as a list. An array is always a list of rules, and never itself a path. */
export function rulesOf({ redact }: RecorderOptions): readonly RedactRule[] {
  if (redact === undefined) return [];
  return (Array.isArray(redact) ? redact : [redact]) as RedactRule[];
}

export function readPageContext(
  options: RecorderOptions,
  pageErrors: readonly PageError[],
  passwords: readonly string[],
): PageContext {
  const { locale, timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  const device: Device = { language: locale, timeZone };
  if (options.appVersion !== undefined) device.appVersion = String(options.appVersion);
  if (typeof document !== 'undefined') {
    device.userAgent = navigator.userAgent;
    device.language = navigator.language;
    device.viewport = { width: innerWidth, height: innerHeight };
    device.pixelRatio = devicePixelRatio;
    device.url = location.href;
  }
  const rules = rulesOf(options);
  const portable = rules.filter((rule) => typeof rule !== 'function');
  return {
    device,
    pageErrors: [...pageErrors],
    passwords,
    rules: portable,
    hasFunctionRules: portable.length < rules.length,
  };
}
