// What skia-canvas has and we lack. Each name can be imported, and using it throws an error that says so.
import { EventEmitter } from "node:events";
import { unsupported } from "../lacking.ts";

export class Window {
  constructor(..._options: unknown[]) {
    throw unsupported("A window");
  }
}

/** There is never a window, so it has no events. */
export const App = Object.assign(new EventEmitter(), {
  windows: [] as readonly Window[],
  running: false,
  fps: 60,
  eventLoop: undefined as string | undefined,
  launch(): never {
    throw unsupported("A window");
  },
  /** Does nothing, as nothing is running. */
  quit(): void {},
});
