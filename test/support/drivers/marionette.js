import { once } from 'node:events';
import { connect } from 'node:net';

/** A client of Firefox's own form of WebDriver. A message is its byte length, a colon and JSON. */
export async function connectMarionette(port) {
  const socket = connect(port, '127.0.0.1');
  const waiting = new Map();
  let unread = Buffer.alloc(0);
  let lastId = 0;

  function receive(message) {
    // Firefox greets with an object. Each answer is a list.
    if (!Array.isArray(message)) return;
    const [, id, error, result] = message;
    const { resolve, reject } = waiting.get(id);
    waiting.delete(id);
    if (error) reject(new Error(`${error.error}: ${error.message}`));
    else resolve(result && Object.hasOwn(result, 'value') ? result.value : result);
  }

  socket.on('data', (bytes) => {
    unread = Buffer.concat([unread, bytes]);
    for (let colon; (colon = unread.indexOf(':')) !== -1;) {
      const end = colon + 1 + Number(unread.toString('utf8', 0, colon));
      if (unread.length < end) return;
      receive(JSON.parse(unread.toString('utf8', colon + 1, end)));
      unread = unread.subarray(end);
    }
  });
  await once(socket, 'connect');
  // An error is followed by `close`.
  socket.on('error', () => {});
  socket.on('close', () => {
    for (const { reject } of waiting.values()) reject(new Error('Firefox has gone.'));
  });

  return (command, parameters = {}) =>
    new Promise((resolve, reject) => {
      if (socket.destroyed) throw new Error('Firefox has gone.');
      waiting.set(++lastId, { resolve, reject });
      const text = JSON.stringify([0, lastId, command, parameters]);
      socket.write(`${Buffer.byteLength(text)}:${text}`);
    });
}
