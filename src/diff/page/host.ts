import { decodeMessage, encodeMessage, HOST_PATH } from "../protocol.ts";

/** Calls one of the functions in ../driver/host.ts. It blocks, because `require` and `ctx.font =` cannot wait. */
export function askHost<Answer>(name: string, ...args: unknown[]): Answer {
  const request = new XMLHttpRequest();
  request.open("POST", HOST_PATH, false);
  request.send(encodeMessage([name, ...args]));
  const { value, error } = decodeMessage<{ value: Answer; error?: string }>(request.responseText);
  if (error !== undefined) throw new Error(error);
  return value;
}

/** Stands in for something that only Node has. */
export function nodeOnly(name: string): () => never {
  // Not an arrow function, so that `new` gets the same message.
  return function refuse() {
    throw new Error(`${name} is not available in a browser`);
  };
}
