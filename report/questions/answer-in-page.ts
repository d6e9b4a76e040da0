import { errorMessage } from '../../recorder/error-message.js';
import type { ReportingRecorder } from '../../recorder/recording/page-recorder.js';
import { runInSlices } from '../../recorder/work.js';
import type { TypedPasswords } from '../capture/password-fields.js';
import { redactedReportOf } from '../capture/report-in-page.js';
import { historyOf, type OpenedFile } from '../reading/read-file.js';
import { answer } from './answer.js';
import { checkInput, WrongQuestion } from './check-input.js';
import type { QuestionName } from './question-table.js';

/** A redacted copy of the history is as large as the history, so it is not kept for long. */
const KEPT_MS = 30_000;

let latest: { readonly marks: readonly unknown[]; readonly file: Promise<OpenedFile> } | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

async function open(recorder: ReportingRecorder, typed: TypedPasswords): Promise<OpenedFile> {
  const { report } = await redactedReportOf(recorder, { description: '', typed });
  return { report, history: await runInSlices(historyOf(report)) };
}

/**
 * Answers from a redacted report of the page and never from the page itself, so that no answer can
 * hold more than a report would. Never rejects.
 */
export async function answerInPage(
  recorder: ReportingRecorder,
  typed: TypedPasswords,
  name: QuestionName,
  given: unknown,
): Promise<object> {
  try {
    const input = checkInput(name, given);
    recorder.catchUp();
    const marks = [recorder, recorder.history.version, recorder.options, typed.passwords.join()];
    if (!latest?.marks.every((mark, index) => mark === marks[index]))
      latest = { marks, file: open(recorder, typed) };
    clearTimeout(timer);
    timer = setTimeout(() => (latest = undefined), KEPT_MS);
    return answer(await latest.file, name, input);
  } catch (error) {
    const nearest = error instanceof WrongQuestion && error.nearest;
    return { error: errorMessage(error), ...(nearest && { nearest }) };
  }
}
