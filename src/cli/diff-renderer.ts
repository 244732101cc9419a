// The program in which `diff --renderer` has another renderer draw. It answers each message with one of its own.
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { readPicture } from "../diff/calls/context.ts";
import { answerOf, drawRequest } from "../diff/draw-request.ts";
import { isLibrary, LIBRARY } from "../diff/driver/library-names.ts";
import type { RendererSetup } from "../diff/driver/renderer-driver.ts";
import type { DrawRequest, DrawResponse } from "../diff/protocol.ts";
import { type Exports, Renderer } from "../diff/renderer/library.ts";
import { CANVAS_NAMES } from "../node/globals.ts";
import { messageOf } from "./command.ts";
import { setUpFonts } from "./fonts.ts";
import { describeThrown } from "./scene.ts";

const LIBRARY_KEY = Symbol.for("exact-canvas.renderer");

/** From now on, the package's names and the web's classes mean those of `library`. */
function standIn(library: Exports): void {
  Reflect.set(globalThis, LIBRARY_KEY, library);
  for (const name of [...CANVAS_NAMES, "Image"]) Reflect.set(globalThis, name, library[name]);

  const source = `const all = globalThis[Symbol.for("${LIBRARY_KEY.description}")];
    export const { ${Object.keys(library)} } = all;
    export default all;`;
  const moduleOf = (code: string): string => `data:text/javascript,${encodeURIComponent(code)}`;
  const found = JSON.stringify({ url: moduleOf(source), shortCircuit: true });
  Module.register?.(
    moduleOf(`export const resolve = (name, context, next) => ${LIBRARY}.test(name) ? ${found} : next(name, context);`),
  );

  // Node 20 has no public hook for `require`.
  const loader = Module as unknown as { _load(request: string, ...rest: unknown[]): unknown };
  const load = loader._load;
  loader._load = (request, ...rest) => (isLibrary(request) ? library : load.call(Module, request, ...rest));
}

async function draw(renderer: Renderer, request: DrawRequest): Promise<DrawResponse> {
  const context = renderer.newContext(request.width, request.height, request.contextOptions);
  if (!(LIBRARY_KEY in globalThis)) standIn(renderer.library(context));
  return drawRequest(request, {
    context,
    // No supersampled picture: a fault of a whole pixel would shrink in it, and be taken for noise.
    shoot: () => ({ picture: readPicture(context) }),
    importScene: ({ file }) => import(pathToFileURL(file).href),
    newContext: (...args) => renderer.newContext(...args),
  });
}

async function serve({ name, url, fonts, folder }: RendererSetup): Promise<void> {
  setUpFonts(fonts, true);
  // The renderer comes first, since it may import the real package. A CommonJS module's exports arrive as its default.
  const namespace = await import(url);
  const renderer = new Renderer(name, { ...namespace.default, ...namespace }, folder);
  process.on("message", async (json: string) =>
    process.send?.(await answerOf(draw(renderer, JSON.parse(json)), describeThrown)),
  );
}

process.on("disconnect", () => process.exit());
serve(JSON.parse(process.argv[2])).then(
  () => process.send?.(""),
  (error) => process.send?.(messageOf(error) || "It failed to load"),
);
