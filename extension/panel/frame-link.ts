import type { Connection } from '../../recorder/protocol/connection.js';
import { RemoteHistory } from '../../recorder/protocol/remote-history.js';
import { formatClock } from '../../inspector-overlay/views/entries/format-time.js';
import type { FrameAddress } from '../tab/tab-access.js';
import { portsTo } from './frame-port.js';

/** The query is left out: it is long, and may hold a token. */
function shortAddress(text: string): string {
  const url = URL.parse(text);
  if (!url) return 'Frame';
  return url.host ? url.host + url.pathname : `${url.protocol}${url.pathname}`.slice(0, 80);
}

/** The panel's link to one document that has a recorder. */
export class FrameLink {
  readonly address: FrameAddress;
  readonly remote: RemoteHistory;
  /** When the document went away; undefined while it is there. */
  leftAt: number | undefined;
  #connection: Connection | undefined;

  constructor(address: FrameAddress, onChange: () => void) {
    this.address = address;
    this.remote = new RemoteHistory(portsTo(address), () => {
      this.leftAt = this.remote.status.kind === 'disconnected' ? Date.now() : undefined;
      onChange();
    });
  }

  get isTop(): boolean {
    return this.address.frameId === 0;
  }

  get name(): string {
    const { url } = this.address;
    if (this.leftAt === undefined) return this.isTop ? 'Top frame' : shortAddress(url);
    return `Earlier: ${shortAddress(url)}, until ${formatClock(this.leftAt).slice(0, 8)}`;
  }

  /** The same object until something in it differs. Undefined until a history has arrived. */
  connection(label: string): Connection | undefined {
    const { history, status } = this.remote;
    if (!history) return undefined;
    const { documentId } = this.address;
    // A new id for an earlier load, so that a view that showed it moves on to the new page.
    const id = this.leftAt === undefined ? documentId : `${documentId} earlier`;
    const send = status.kind === 'live' || status.kind === 'loading' ? this.remote.send : undefined;
    const last = this.#connection;
    if (last?.id !== id || last.label !== label || last.history !== history || last.send !== send) {
      this.#connection = { id, label, history, send };
    }
    return this.#connection;
  }
}
