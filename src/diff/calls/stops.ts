import { pictureChanges } from "./signatures.ts";

/** Makes a function that is told every call after it is made, and runs `take` after the drawing calls in `stops`. */
export function stopAt(stops: readonly number[], take: () => void): (name: string) => void {
  const changesPicture = pictureChanges();
  const wanted = new Set(stops);
  let count = 0;
  return (name) => {
    if (changesPicture(name) && wanted.has(count++)) take();
  };
}
