import type { BugReport, RecordedEntry, RecordedInsight } from 'dataflow-kit/report';
import { expectTypeOf } from 'vitest';

// A program may handle every member of these unions by name, so a new member would break it.

type History = BugReport['history'];

expectTypeOf<History['status']['insights'][number]['kind']>().toEqualTypeOf<
  RecordedInsight['kind']
>();
expectTypeOf<RecordedInsight['kind']>().toEqualTypeOf<
  'slow' | 'rapid-fire' | 'repeated-failure' | 'excessive-renders' | 'race' | 'write-after-cancel'
>();
expectTypeOf<History['status']['stores'][number]['kind']>().toEqualTypeOf<
  'action' | 'channel' | 'redux' | 'zustand' | 'connect'
>();
expectTypeOf<History['entries'][number]['kind']>().toEqualTypeOf<
  'action' | 'dispatch' | 'worker' | 'reset' | 'write' | 'edit' | 'restore'
>();
expectTypeOf<RecordedEntry['status']>().toEqualTypeOf<
  'loading' | 'success' | 'error' | 'cancelled' | 'skipped'
>();
expectTypeOf<BugReport['pageErrors'][number]['kind']>().toEqualTypeOf<
  'console' | 'uncaught' | 'request'
>();
