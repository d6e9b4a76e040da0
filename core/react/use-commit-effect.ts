import { useEffect, useLayoutEffect, type DependencyList, type EffectCallback } from 'react';

/** A layout effect that React 18 does not warn of on the server. */
export function useCommitEffect(effect: EffectCallback, dependencies?: DependencyList): void {
  const useEither = globalThis.document ? useLayoutEffect : useEffect;
  useEither(effect, dependencies);
}
