import { errorMessage } from '../../recorder/error-message.js';
import type { RedactRule } from '../../recorder/recording/recorder-options.js';
import { formatPath, type Path, type PathSegment } from '../../recorder/values/path.js';
import { parsePath } from '../parse-path.js';
import { judgeKey, normalizeKey, type KeyVerdict } from './secret-keys.js';

type RuleFunction = Extract<RedactRule, (...args: never[]) => unknown>;

/** The built-in key names together with the app's `redact` option. */
export class RedactRules {
  readonly paths: Path[] = [];
  readonly #names = new Set<string>();
  readonly #patterns: RegExp[] = [];
  readonly #functions: RuleFunction[] = [];
  readonly #verdicts = new Map<string, KeyVerdict | 'rule'>();

  constructor(rules: readonly RedactRule[]) {
    for (const rule of rules) {
      if (typeof rule === 'function') this.#functions.push(rule);
      else if (rule instanceof RegExp) this.#patterns.push(rule);
      else if (Array.isArray(rule)) this.paths.push(rule);
      else if (typeof rule === 'string') {
        this.#names.add(normalizeKey(rule) || rule);
        const path = parsePath(rule);
        if (path && path.length > 1) this.paths.push(path);
      } else {
        throw new TypeError(
          'Each rule of the redact option must be a key name, a regular expression, a path or a function.',
        );
      }
    }
  }

  get hasFunctions(): boolean {
    return this.#functions.length > 0;
  }

  judgeKey(key: string): KeyVerdict | 'rule' {
    if (!this.#verdicts.has(key)) {
      const isListed =
        (this.#names.size > 0 && this.#names.has(normalizeKey(key) || key)) ||
        this.#patterns.some((pattern) => key.search(pattern) >= 0);
      this.#verdicts.set(key, isListed ? 'rule' : judgeKey(key));
    }
    return this.#verdicts.get(key);
  }

  readonly isSecretName = (name: string): boolean => {
    const verdict = this.judgeKey(name);
    return verdict === 'secret' || verdict === 'rule';
  };

  /** A rule that throws stops the report, which might otherwise hold what the rule would hide. */
  askFunctions(path: Path, value: unknown): boolean {
    try {
      return this.#functions.some((rule) => rule(path, value));
    } catch (cause) {
      const reason = errorMessage(cause);
      throw new Error(
        `No report was made, because the app's redact function threw at ${formatPath(path)}: ${reason}`,
        { cause },
      );
    }
  }
}

/** Whether a segment of a path rule stands for this one. A number matches its own text. */
export function matchesSegment(wanted: PathSegment | undefined, segment: PathSegment): boolean {
  if (wanted === '*') return true;
  if (typeof segment === 'object') {
    return typeof wanted === 'object' && wanted.position === segment.position;
  }
  return typeof wanted !== 'object' && wanted !== undefined && String(wanted) === String(segment);
}
