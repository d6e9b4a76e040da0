import { DataAction, DataStore } from 'dataflow-kit';

export class TestStore extends DataStore {
  count = 0;
  text = '';
  todos = [
    { id: 1, title: 'one', done: false },
    { id: 2, title: 'two', done: false },
  ];

  get open() {
    return this.todos.filter((todo) => !todo.done);
  }
}

/** A call site in a test whose folder is named like one of the package's would be passed over. */
export function runFromApp(type) {
  type.run();
}

/** Runs the function that it is given. Expected failures stay out of the test's output. */
export class Do extends DataAction {
  constructor(work = () => {}) {
    super();
    this.work = work;
  }

  execute() {
    return this.work(this);
  }

  onException() {}
}

/** Runs until the test calls `resolve` or `reject`, each of which waits for what follows. */
export class Manual extends DataAction {
  started = false;

  execute() {
    this.started = true;
    return new Promise((resolve, reject) => {
      this.resolve = (value) => (resolve(value), settle());
      this.reject = (error) => (reject(error), settle());
    });
  }

  onException() {}
}

/** Lets every pending promise callback run. Works under fake timers too. */
export function settle() {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/** A list that fills with "Type:status" for each event of a stream. */
export function logEvents(stream) {
  const log = [];
  stream.subscribe(({ action, status }) => log.push(`${action.constructor.type}:${status}`));
  return log;
}

export function statuses(actions) {
  return actions.map((action) => action.status);
}
