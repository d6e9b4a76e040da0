import * as v from 'valibot';

export type SettingsStorage = Pick<Storage, 'getItem' | 'setItem'>;

/** One thing that survives a reload. Define it once, in a module. Its name is a stored format. */
export interface Setting<Value> {
  readonly name: string;
  readonly schema: v.GenericSchema<unknown, Value>;
  /** Stands in for a value that is missing or does not fit the schema. */
  readonly initial: Value;
}

const STORAGE_KEY = 'dataflow-kit.inspector';
const VERSION = 1;

const storedSchema = v.object({ version: v.number(), values: v.record(v.string(), v.unknown()) });

export function defineSetting<Value>(
  name: string,
  schema: v.GenericSchema<unknown, Value>,
  initial: NoInfer<Value>,
): Setting<Value> {
  return { name, schema, initial };
}

function readStored(storage: SettingsStorage | undefined): v.InferOutput<typeof storedSchema> {
  try {
    // Even naming `localStorage` throws in a sandboxed frame.
    return v.parse(storedSchema, JSON.parse((storage ?? localStorage).getItem(STORAGE_KEY) ?? ''));
  } catch {
    return { version: VERSION, values: {} };
  }
}

/** Never throws. Each setting is checked alone, so a damaged one does not cost the others. */
export function loadSetting<Value>(setting: Setting<Value>, storage?: SettingsStorage): Value {
  const { version, values } = readStored(storage);
  if (version !== VERSION || !Object.hasOwn(values, setting.name)) return setting.initial;
  const result = v.safeParse(setting.schema, values[setting.name]);
  return result.success ? result.output : setting.initial;
}

/** Never throws. Keeps what other tabs have saved, and leaves a newer version's data alone. */
export function saveSetting<Value>(
  setting: Setting<Value>,
  value: Value,
  storage?: SettingsStorage,
): void {
  const stored = readStored(storage);
  if (stored.version > VERSION) return;
  const values = { ...(stored.version === VERSION && stored.values), [setting.name]: value };
  try {
    (storage ?? localStorage).setItem(STORAGE_KEY, JSON.stringify({ version: VERSION, values }));
  } catch {
    // Storage is blocked or full. The setting then lasts for this page load only.
  }
}
