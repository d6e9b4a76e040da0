import { answer } from '../report/questions/answer.js';
import { checkInput } from '../report/questions/check-input.js';
import {
  QUESTION_NAMES,
  type Input,
  type QuestionName,
} from '../report/questions/question-table.js';
import { readFile } from '../report/reading/read-file.js';
import { errorMessage } from '../recorder/error-message.js';
import { runAtOnce } from '../recorder/work.js';
import { UsageError } from './arguments.js';
import { jsonText } from './entry-output.js';
import { readInput } from './files.js';

function pairOf(argument: string): [name: string, value: string] {
  const at = argument.indexOf('=');
  if (at < 1) throw new Error(`Write a parameter as name=value, and not as "${argument}".`);
  return [argument.slice(0, at), argument.slice(at + 1)];
}

/** Takes `name=value` pairs, or one JSON object such as an answer's `more` gives. */
function inputOf(name: QuestionName, given: string[]): Input {
  try {
    const [first = ''] = given;
    const isJson = given.length === 1 && first.startsWith('{');
    return checkInput(name, isJson ? JSON.parse(first) : Object.fromEntries(given.map(pairOf)));
  } catch (error) {
    throw new UsageError(errorMessage(error));
  }
}

export async function runAsk([file, question, ...given]: string[]): Promise<string> {
  const name = QUESTION_NAMES.find((known) => known === question);
  if (file === undefined || !name)
    throw new UsageError(`ask takes a file and a question: ${QUESTION_NAMES.join(', ')}.`);
  const input = inputOf(name, given);
  return jsonText(answer(runAtOnce(readFile(await readInput(file))), name, input));
}
