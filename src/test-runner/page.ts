// As much of a simulated DOM as is used here. The package's types do without lib.dom.
import { findDescriptor } from "../support/find-descriptor.ts";

export interface PageElement {
  width: number;
  height: number;
  getAttribute(name: string): string | null;
  dispatchEvent(event: object): boolean;
}

/** The window of jsdom or happy-dom, or the global object that a test runner has copied one to. */
export interface Page {
  readonly document: {
    createElement(tag: string): PageElement;
    querySelectorAll(selector: string): Iterable<PageElement>;
  };
  readonly Blob: typeof Blob;
  readonly Event: typeof Event;
  readonly URL: typeof URL;
  readonly MutationObserver: new (
    callback: (
      changes: { readonly addedNodes: Iterable<Partial<Page["document"]> & { localName?: string }> }[],
    ) => void,
  ) => { observe(target: object, options: object): void };
}

/** Taken from an element, since happy-dom's window has classes of its own that its elements only inherit from. */
export const prototypeOf = ({ document }: Page, tag: string): object =>
  Object.getPrototypeOf(document.createElement(tag));

/** Puts the methods and accessors of `members` on a prototype of the page, where spies can replace them. */
export function defineMembers<Self = PageElement>(prototype: object, members: object & ThisType<Self>): void {
  Object.defineProperties(prototype, Object.getOwnPropertyDescriptors(members));
}

/** The key under which a simulated DOM keeps something private on `object` or its prototypes. */
export function privateKey(object: object | null, description: string): symbol | undefined {
  if (!object) return undefined;
  const own = Object.getOwnPropertySymbols(object).find((key) => key.description === description);
  return own ?? privateKey(Object.getPrototypeOf(object), description);
}

/** happy-dom's classes outlive the copy of this module that Jest gives a test file, so a wrapper may meet an old one. */
const ORIGINAL = Symbol.for("exact-canvas.original");

/** Has `after` follow each call of a method or setter that `prototype` has or inherits. */
export function wrapMember(
  prototype: object,
  name: string,
  after: (element: PageElement, args: unknown[]) => void,
): void {
  const member = findDescriptor(prototype, name) ?? {};
  const present = member.set ?? member.value;
  const original = present?.[ORIGINAL] ?? present;
  if (typeof original !== "function") return;
  function wrapper(this: PageElement, ...args: unknown[]): unknown {
    const result = original.apply(this, args);
    after(this, args);
    return result;
  }
  Object.defineProperty(prototype, name, {
    ...member,
    [member.set ? "set" : "value"]: Object.assign(wrapper, { [ORIGINAL]: original }),
  });
}
