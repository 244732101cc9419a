import { once } from "./once.ts";

type Class = abstract new (...values: never[]) => object;

/**
 * Makes `heir` extend the class that `load` gives, and calls `load` only when a program looks past `heir` itself, as
 * `instanceof` or an inherited member does. The constructor must call the returned function before `super`.
 */
export function inheritLazily(heir: Class, load: () => Class): () => Class {
  const inherit = once(() => {
    const base = load();
    Object.setPrototypeOf(heir, base);
    Object.setPrototypeOf(heir.prototype, base.prototype);
    return base;
  });
  const linkTo = (parent: () => object): object =>
    new Proxy(Object.create(null), {
      getPrototypeOf: parent,
      has: (_, key) => key in parent(),
      get: (_, key, receiver) => Reflect.get(parent(), key, receiver),
      set: (_, key, value, receiver) => Reflect.set(parent(), key, value, receiver),
    });
  Object.setPrototypeOf(heir, linkTo(inherit));
  Object.setPrototypeOf(
    heir.prototype,
    linkTo(() => inherit().prototype),
  );
  return inherit;
}
