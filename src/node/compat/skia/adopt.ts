/** Gives an object that the standard code made the members of its subclass here. */
export const adopt = <Own>(object: object, { prototype }: { prototype: Own }): Own =>
  Object.setPrototypeOf(object, prototype as object);
