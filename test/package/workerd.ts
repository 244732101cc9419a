// Bundles a Worker as Wrangler does, and runs it in workerd on a loopback port.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { onTestFinished } from "vitest";

/** Resolves to the size of the upload, compressed. */
export async function bundleWorker(project: string, source: string, folder: string): Promise<number> {
  mkdirSync(folder);
  const setup = ({ onResolve }) =>
    onResolve({ filter: /\.wasm$/ }, ({ path, resolveDir }) => {
      copyFileSync(join(resolveDir, path), join(folder, basename(path)));
      return { path: `./${basename(path)}`, external: true };
    });
  await build({
    stdin: { contents: source, resolveDir: project },
    bundle: true,
    format: "esm",
    conditions: ["workerd", "worker", "browser"],
    plugins: [{ name: "wasm-modules", setup }],
    outfile: join(folder, "worker.js"),
  });
  return gzipSync(Buffer.concat(readdirSync(folder).map((name) => readFileSync(join(folder, name))))).length;
}

/** Resolves to the Worker's origin. It lasts for one test, and whatever it fetches is answered by itself. */
export async function startWorker(folder: string, date: string, flags: string[] = []): Promise<string> {
  const modules = readdirSync(folder).filter((name) => name.endsWith(".wasm"));
  const config = `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "main", worker = (
        modules = [(name = "worker.js", esModule = embed "worker.js"),
          ${modules.map((name) => `(name = "${name}", wasm = embed "${name}")`).join(", ")}],
        compatibilityDate = "${date}", compatibilityFlags = ${JSON.stringify(flags)}, globalOutbound = "main"))],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")]);`;
  writeFileSync(join(folder, "config.capnp"), config);
  const binary = createRequire(import.meta.url)("workerd").default;
  const child = spawn(binary, ["serve", "config.capnp", "--control-fd=3"], {
    cwd: folder,
    stdio: ["ignore", "ignore", "pipe", "pipe"],
  });
  let errors = "";
  child.stderr.on("data", (chunk) => (errors += chunk));
  const closed = once(child, "close");
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await closed;
  });
  const [message] = await Promise.race([once(child.stdio[3], "data"), closed.then(() => [])]);
  if (!message) throw new Error(`workerd did not start: ${errors}`);
  return `http://127.0.0.1:${JSON.parse(message).port}`;
}
