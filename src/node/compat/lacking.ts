// What the other libraries have and we lack. Each name can be imported, and using it throws an error that says so.

/** `feature` starts the message, as in "Lottie animation". */
export function unsupported(feature: string): Error {
  return new Error(`${feature} is not supported by exact-canvas`);
}

function refuseLottie(): never {
  throw unsupported("Lottie animation");
}

export class LottieAnimation {
  static loadFromData: (data: Uint8Array | string, options?: object) => never = refuseLottie;
  static loadFromFile: (path: string) => never = refuseLottie;

  constructor() {
    refuseLottie();
  }
}

/** node-canvas's Cairo surfaces, which its `Canvas` takes in place of a size. */
class Backend {
  constructor() {
    throw unsupported("A Cairo backend");
  }
}

export const backends = { ImageBackend: Backend, PdfBackend: Backend, SvgBackend: Backend };
