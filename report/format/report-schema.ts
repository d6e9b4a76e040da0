import * as v from 'valibot';

// docs/report.schema.json states the same for other tools. Unknown fields are allowed, so that a
// later release can add one without a new format version.

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const size = v.pipe(v.number(), v.finite(), v.minValue(0));
/** The range of a Date. */
const time = v.pipe(v.number(), v.minValue(-8.64e15), v.maxValue(8.64e15));
const optionalText = v.exactOptional(v.string());

export const screenshotSchema = v.object({
  image: v.pipe(
    v.string(),
    v.regex(/^data:image\/(?:png|jpeg|webp);base64,/, 'Expected an image as a data: address'),
  ),
  width: size,
  height: size,
});

/** The player checks the content of each event as it copies it. */
const screenEventSchema = v.object({
  moment: count,
  since: v.exactOptional(count),
  at: time,
  type: count,
  data: v.custom<Record<string, unknown>>((data) => Object(data) === data, 'Expected an object'),
});

export const screenSchema = v.object({
  segments: v.array(
    v.object({ from: count, to: count, dark: v.boolean(), events: v.array(screenEventSchema) }),
  ),
  assets: v.array(v.string()),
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
    v.object({
      where: v.string(),
      reason: v.picklist(['key', 'shape', 'rule', 'copy']),
      count,
      bySender: v.exactOptional(v.literal(true)),
    }),
  ),
  pageErrors: v.array(
    v.object({
      kind: v.picklist(['console', 'uncaught', 'request']),
      at: time,
      message: v.string(),
      stack: optionalText,
    }),
  ),
  sources: v.exactOptional(
    v.array(
      v.object({ url: v.string(), line: count, column: count, firstLine: count, text: v.string() }),
    ),
  ),
  screenshot: v.nullable(screenshotSchema),
  screen: v.exactOptional(screenSchema),
  // The mirror checks the rest as it reads it.
  history: v.looseObject({
    objects: v.custom<unknown[]>(Array.isArray, 'Expected a list'),
    status: v.looseObject({ stores: v.array(v.unknown()) }),
  }),
});
