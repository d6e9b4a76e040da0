// Components, their owners and their elements, from the private fields of React's fibers.

import { fieldsOf } from '../values/fields.js';
import { isElement, noteOn, type Fiber, type Root } from './react-tree.js';

/** The tags of a function, a class, `forwardRef` and a simple `memo`. */
const COMPONENT_TAGS = 2 ** 0 + 2 ** 1 + 2 ** 11 + 2 ** 15;
const PROVIDER_TAG = 10;
const PERFORMED_WORK = 1;
const FIELDS = new Set<unknown>(['input', 'textarea', 'select']);

export const isComponent = ({ tag }: Fiber): boolean => ((COMPONENT_TAGS >> tag) & 1) === 1;

export function nameOfComponent({ type, elementType }: Fiber): string {
  const { displayName, name, render } = fieldsOf(type);
  const names = [fieldsOf(elementType).displayName, displayName, name, fieldsOf(render).name];
  return (names.find((each) => each && typeof each === 'string') as string) ?? 'Anonymous';
}

export interface Rendered {
  readonly fiber: Fiber;
  /** The index of the nearest component above it, if that rendered too and gave it new props. */
  readonly parent: number | undefined;
}

/** What one commit did. Fibers are reused, so it holds only while the commit is being told. */
export interface Commit {
  /** Parents come before their children. */
  readonly rendered: readonly Rendered[];
  /** The values of the context providers that are new or have a new value. */
  readonly provided: readonly unknown[];
  /** The form fields that have new props. */
  readonly fields: readonly unknown[];
}

/** Goes only where the latest commit has been. With `whole`, every provider counts as new. */
export function readCommit(root: Root, whole: boolean): Commit {
  const rendered: Rendered[] = [];
  const provided: unknown[] = [];
  const fields: unknown[] = [];
  const firsts: [first: Fiber, parent: number | undefined][] = [[root.current, undefined]];
  for (const [first, parent] of firsts) {
    for (let fiber: Fiber | null = first; fiber; fiber = fiber.sibling) {
      const before = whole ? null : fiber.alternate;
      let above = parent;
      if (isComponent(fiber)) {
        above = undefined;
        if (!whole && fiber.flags & PERFORMED_WORK) {
          const hasNewProps = fiber.memoizedProps !== before?.memoizedProps;
          above = rendered.push({ fiber, parent: hasNewProps ? parent : undefined }) - 1;
        }
      } else if (fiber.tag === PROVIDER_TAG) {
        const { value } = fieldsOf(fiber.memoizedProps);
        if (value !== fieldsOf(before?.memoizedProps).value) provided.push(value);
      } else if (before && fiber.memoizedProps !== before.memoizedProps && FIELDS.has(fiber.type)) {
        fields.push(fiber.stateNode);
      }
      if (fiber.child && fiber.child !== before?.child) firsts.push([fiber.child, above]);
    }
  }
  return { rendered, provided, fields };
}

/** The fibers from the root down to a node, in their old or their new form. */
function ancestryOf(node: object): Fiber[] {
  const fibers: Fiber[] = [];
  let fiber = noteOn(node, '__reactFiber') as Fiber | null | undefined;
  for (; fiber; fiber = fiber.return) fibers.push(fiber);
  return fibers.reverse();
}

/** The root that rendered this node. */
export function rootAbove(node: object): Root | undefined {
  const root = ancestryOf(node)[0]?.stateNode as Root | undefined;
  return root?.current ? root : undefined;
}

const isFormOf = (one: Fiber, other: unknown) => one === other || one.alternate === other;

/** The element's fiber and those above it, nearest first, as they are on the screen now. */
export function fibersAbove(element: Element): Fiber[] {
  const current: Fiber[] = [];
  let candidate: Fiber | null | undefined = rootAbove(element)?.current;
  for (const fiber of ancestryOf(element)) {
    while (candidate && !isFormOf(candidate, fiber)) candidate = candidate.sibling;
    if (!candidate) return [];
    current.push(candidate);
    candidate = candidate.child;
  }
  return current.reverse();
}

/**
 * The component that wrote the first fiber, the one that wrote that component, and so on. A
 * production React does not know owners, and gives every component above.
 */
export function ownersAmong(fibers: readonly Fiber[]): Fiber[] {
  const owners: Fiber[] = [];
  let wanted = fieldsOf(fibers[0])['_debugOwner'];
  for (const [index, fiber] of fibers.entries()) {
    const isKnown = wanted && fibers.slice(index).some((each) => isFormOf(each, wanted));
    if (!isComponent(fiber) || (isKnown && !isFormOf(fiber, wanted))) continue;
    owners.push(fiber);
    wanted = fieldsOf(fiber)['_debugOwner'];
    // It was written outside any component, as in the call of `render`.
    if (wanted === null) break;
  }
  return owners;
}

/** The outermost elements that a component has rendered. */
export function elementsOf(component: Fiber): Element[] {
  const elements: Element[] = [];
  const parents = [component];
  for (const parent of parents) {
    for (let { child } = parent; child; child = child.sibling) {
      if (!isElement(child)) parents.push(child);
      else if (child.stateNode instanceof Element) elements.push(child.stateNode);
    }
  }
  return elements;
}
