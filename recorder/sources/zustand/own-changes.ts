import { guarded } from '../../../core/tooling.js';

/** Tells the changes that the inspector makes to a store from those of the app. */
export class OwnChanges {
  underWay = false;

  /** Zustand has set its state before it tells subscribers, so one that throws is only logged. */
  make(change: () => void): void {
    const { underWay } = this;
    this.underWay = true;
    guarded(change);
    this.underWay = underWay;
  }
}
