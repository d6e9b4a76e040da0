import * as v from 'valibot';
import { DEFAULT_THRESHOLDS } from '../../recording/history/status.js';

// docs/report.schema.json states the same for other tools. Unknown fields are allowed, so that a
// later release can add one without a new format version.

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const size = v.pipe(v.number(), v.finite(), v.minValue(0));
/** The range of a Date. */
const time = v.pipe(v.number(), v.minValue(-8.64e15), v.maxValue(8.64e15));
const optionalText = v.exactOptional(v.string());
const flag = v.exactOptional(v.literal(true));
/** Checked one item at a time, so that a long list does not block the page. */
const longList = v.custom<unknown[]>(Array.isArray, 'Invalid type: Expected Array');

export const screenshotSchema = v.object({
  image: v.pipe(
    v.string(),
    v.regex(/^data:image\/(?:png|jpeg|webp);base64,/, 'Expected an image as a data: address'),
  ),
  width: size,
  height: size,
});

export const entrySchema = v.object({
  id: count,
  store: v.string(),
  type: v.string(),
  kind: v.picklist(['action', 'dispatch', 'worker', 'reset', 'write', 'edit', 'restore']),
  status: v.picklist(['loading', 'success', 'error', 'cancelled', 'skipped']),
  startedAt: time,
  duration: v.exactOptional(size),
  start: count,
  end: v.exactOptional(count),
  parentId: v.exactOptional(count),
  argumentNames: v.exactOptional(v.array(v.string())),
  callSite: v.exactOptional(count),
  retryable: flag,
  cancellable: flag,
  retryOf: v.exactOptional(count),
  candidates: v.exactOptional(v.array(count)),
  wroteLate: flag,
});

export const stepSchema = v.object({
  entry: v.exactOptional(count),
  store: optionalText,
  before: count,
  after: count,
  patches: longList,
});

const threshold = (name: keyof typeof DEFAULT_THRESHOLDS) =>
  v.fallback(v.number(), DEFAULT_THRESHOLDS[name]);

const statusSchema = v.object({
  stores: v.array(
    v.object({
      name: v.string(),
      kind: v.picklist(['action', 'channel', 'redux', 'zustand', 'connect']),
      closed: v.boolean(),
      abilities: v.array(v.picklist(['restore', 'dispatch', 'skip'])),
    }),
  ),
  paused: v.boolean(),
  muted: v.array(v.string()),
  leftOut: v.array(count),
  trimmed: count,
  insights: v.array(
    v.object({
      id: v.string(),
      kind: v.picklist([
        'slow',
        'rapid-fire',
        'repeated-failure',
        'excessive-renders',
        'race',
        'write-after-cancel',
      ]),
      message: v.string(),
      suggestion: v.string(),
      count,
      entryIds: v.array(count),
    }),
  ),
  thresholds: v.object({
    slowMs: threshold('slowMs'),
    rapidFire: threshold('rapidFire'),
    rapidFireSync: threshold('rapidFireSync'),
    repeatedFailure: threshold('repeatedFailure'),
    excessiveRenders: threshold('excessiveRenders'),
  }),
});

export const reportSchema = v.object({
  createdAt: v.pipe(
    v.string(),
    v.check((text) => !Number.isNaN(Date.parse(text)), 'Expected a date and time'),
  ),
  description: v.string(),
  device: v.object({
    browser: optionalText,
    os: optionalText,
    userAgent: optionalText,
    viewport: v.exactOptional(v.object({ width: size, height: size })),
    pixelRatio: v.exactOptional(size),
    language: optionalText,
    timeZone: optionalText,
    url: optionalText,
    appVersion: optionalText,
  }),
  notes: v.array(v.string()),
  redactions: v.array(
    v.object({ where: v.string(), reason: v.picklist(['key', 'shape', 'rule', 'copy']), count }),
  ),
  pageErrors: v.array(
    v.object({
      kind: v.picklist(['console', 'uncaught', 'request']),
      at: time,
      message: v.string(),
      stack: optionalText,
    }),
  ),
  screenshot: v.nullable(screenshotSchema),
  history: v.object({
    horizon: count,
    now: count,
    status: statusSchema,
    roots: v.array(v.object({ store: v.string(), root: v.unknown() })),
    entries: longList,
    callSites: v.array(v.string()),
    steps: longList,
    objects: longList,
  }),
});
