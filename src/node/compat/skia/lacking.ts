// What skia-canvas has and we lack. Each name can be imported, and using it throws an error that says so.
import { unsupported } from "../lacking.ts";

export class Window {
  constructor(..._options: unknown[]) {
    throw unsupported("A window");
  }
}

export const App = {
  windows: [] as readonly Window[],
  running: false,
  launch(): never {
    throw unsupported("A window");
  },
  /** Does nothing, as nothing is running. */
  quit(): void {},
};

export class CanvasTexture {
  constructor() {
    throw unsupported("A texture");
  }
}

/** Gives a class attributes that keep their default values. Setting another would change the picture, so it throws. */
export function defineFixed({ prototype }: { prototype: object }, defaults: Record<string, unknown>): void {
  for (const [name, fixed] of Object.entries(defaults)) {
    const set = (value: unknown): void => {
      if (value !== fixed) throw unsupported(`Changing ${name}`);
    };
    Object.defineProperty(prototype, name, { get: () => fixed, set, configurable: true });
  }
}
