// Turns a valid recording into calls. This runs in Chromium too, so it knows nothing of our own canvas.
import {
  type Context,
  type ContextOptions,
  IDENTITY,
  isSameTransform,
  perform,
  scratchContext,
} from "../calls/context.ts";
import { describeCall } from "../calls/describe.ts";
import { Player } from "../calls/player.ts";
import { type Call, overloadsOf } from "../calls/signatures.ts";
import type { Picture } from "../picture.ts";
import type { ImageResource, PathResource, RecordedCall, Recording, ResourceReference } from "./format.ts";
import { PathTracer } from "./path-tracer.ts";

export interface PlayOptions {
  readonly scale: number;
  /** The decoded images, at their indices among the resources. */
  readonly images: readonly (Picture | undefined)[];
  /** Without it, paths are traced. */
  readonly makePath?: ((path: PathResource) => object) | undefined;
  /** Makes the canvases that hold images. Without it, they are of the class of the context's own. */
  readonly newContext?: ((width: number, height: number, options: ContextOptions) => Context) | undefined;
  readonly afterCall?: ((name: string) => void) | undefined;
}

/** The call with its numbers as numbers. Its references stay. */
export function reviveNumbers([name, ...args]: RecordedCall): Call {
  const kinds = overloadsOf(name).find((overload) => overload.length === args.length) ?? "";
  return [
    name,
    ...args.map((value, i) => (Array.isArray(value) ? value.map(Number) : kinds[i] === "n" ? Number(value) : value)),
  ];
}

/** Makes each resource into an object of the context's library, on first use. */
function resourceMaker({ resources }: Recording, context: Context, { images, makePath, newContext }: PlayOptions) {
  const made: unknown[] = [];

  const imageData = ({ resource }: ResourceReference): Picture & { colorSpace: string } => ({
    ...(images[resource] as Picture),
    colorSpace: (resources[resource] as ImageResource).colorSpace,
  });

  function make(reference: ResourceReference): unknown {
    const resource = resources[reference.resource];
    switch (resource.type) {
      case "path":
        return makePath?.(resource) ?? resource;
      case "gradient": {
        const gradient = perform(context, [resource.method, ...resource.args]) as object;
        for (const [offset, color] of resource.stops) perform(gradient, ["addColorStop", offset, color]);
        return gradient;
      }
      case "pattern": {
        const pattern = perform(context, ["createPattern", get(resource.image), resource.repetition]) as object;
        // Some libraries take nothing but their own DOMMatrix.
        const [a, b, c, d, e, f] = resource.transform;
        const matrix = Object.assign(context.getTransform?.() ?? {}, { a, b, c, d, e, f });
        if (!isSameTransform(matrix, IDENTITY)) perform(pattern, ["setTransform", matrix]);
        return pattern;
      }
      case "image": {
        const { width, height, colorSpace } = resource;
        const scratch = (newContext ?? scratchContext.bind(null, context))(width, height, { colorSpace });
        const pixels = scratch.createImageData(width, height);
        pixels.data.set(imageData(reference).data);
        perform(scratch, ["putImageData", pixels, 0, 0]);
        return scratch.canvas;
      }
    }
  }

  function get(reference: ResourceReference): unknown {
    made[reference.resource] ??= make(reference);
    return made[reference.resource];
  }

  return ([name, first, ...rest]: Call): Call | undefined => {
    if (typeof first !== "object" || Array.isArray(first)) return undefined;
    return [name, (name === "putImageData" ? imageData : get)(first as ResourceReference), ...rest];
  };
}

export function playRecording(recording: Recording, context: Context, options: PlayOptions): void {
  const player = new Player(context, recording, options.scale);
  const target = options.makePath ? player : new PathTracer(context, player);
  const withResource = resourceMaker(recording, context, options);
  try {
    for (const [index, stored] of recording.calls.entries()) {
      const call = reviveNumbers(stored);
      try {
        target.play(withResource(call) ?? call);
      } catch (cause) {
        const failure = `Call ${index} of the recording, ${describeCall(call)}, failed: ${(cause as Error).message}`;
        throw new Error(failure, { cause });
      }
      options.afterCall?.(call[0]);
    }
  } finally {
    player.finish();
  }
}
