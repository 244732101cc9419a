// A size or a source must take effect within the call that sets it, so a MutationObserver would come too late.
import { type Page, type PageElement, privateKey, prototypeOf, wrapMember } from "./page.ts";

type Listener = (element: PageElement, name: string) => void;

/** Each method that changes an attribute, and which of its arguments is the attribute or its name. */
const CHANGERS = {
  setAttribute: 0,
  setAttributeNS: 1,
  setAttributeNode: 0,
  removeAttribute: 0,
  removeAttributeNS: 1,
  removeAttributeNode: 0,
};

/**
 * happy-dom has methods that hear of every change. Those of `<img>` fire a load event of their own, so they are replaced
 * by what every element does.
 */
function replaceHooks(prototype: object, keys: symbol[], listener: Listener): void {
  for (const key of keys) {
    const inherited = Reflect.get(Object.getPrototypeOf(prototype), key);
    Reflect.set(prototype, key, function (this: PageElement, ...args: { name: string }[]): void {
      inherited.apply(this, args);
      listener(this, args[0].name);
    });
  }
}

/** Calls `listener` when one of the attributes in `names` is set or removed, even to the value that it had. */
export function watchAttributes(page: Page, tag: string, names: string[], listener: Listener): void {
  const prototype = prototypeOf(page, tag);
  const notify: Listener = (element, name) => names.includes(name) && listener(element, name);
  const hooks = ["onSetAttribute", "onRemoveAttribute"].flatMap((name) => privateKey(prototype, name) ?? []);
  if (hooks.length > 0) {
    replaceHooks(prototype, hooks, notify);
    return;
  }
  for (const name of names) wrapMember(prototype, name, (element) => listener(element, name));
  for (const [method, place] of Object.entries(CHANGERS)) {
    wrapMember(prototype, method, (element, args) =>
      notify(element, `${Object(args[place]).name ?? args[place]}`.toLowerCase()),
    );
  }
}
