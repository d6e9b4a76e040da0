import type { DevToolsOptions } from '../devtools-options.js';
import type { AppSide } from './app-side.js';
import { ReduxSource } from './redux-source.js';
import type { Enhancer } from './redux-store.js';

export type Compose = (...enhancers: Enhancer[]) => Enhancer;

export const compose: Compose =
  (...enhancers) =>
  (next) =>
    enhancers.reduceRight((inner, enhancer) => enhancer(inner), next);

export function createEnhancer(
  options: DevToolsOptions,
  onCreated?: (app: AppSide) => void,
): Enhancer {
  return (next) =>
    (reducer, ...rest) => {
      const { app } = new ReduxSource(next, reducer, rest, options);
      onCreated?.(app);
      return app.enhanced;
    };
}

/** Puts the recording inside `enhancers` and time travel outside them. `join` composes them. */
export function composeAround(
  options: DevToolsOptions,
  enhancers: Enhancer[],
  join: Compose,
): Enhancer {
  return (next) =>
    (...parameters) => {
      let app: AppSide | undefined;
      const recording = createEnhancer(options, (created) => (app = created).expectOuterStore());
      const store = join(...enhancers, recording)(next)(...parameters);
      // Enhancers may keep the store that they return, and must go on reading the live state.
      return app?.adopt(Object.assign(Object.create(Object.getPrototypeOf(store)), store)) ?? store;
    };
}
