/** This package, and the two whose names it may be installed under. */
export const LIBRARY = /^(exact-canvas|canvas|@napi-rs\/canvas)(\/(globals|index|node-canvas)(\.js)?)?$/;

export const isLibrary = (specifier: string): boolean => LIBRARY.test(specifier);
