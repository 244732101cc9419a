// node run.mjs PROGRAM EXPORT [ALIAS=PATH]
// Prints what an export of a program returns. Each gets its own process, since clients set globals.
import { createRequire } from "node:module";

const [program, name, replacement] = process.argv.slice(2);

if (replacement) {
  // Gives the client the library that we replace.
  const require = createRequire(import.meta.url);
  const [alias, path] = replacement.split(/=(.*)/);
  require(path);
  require.cache[require.resolve(alias)] = require.cache[require.resolve(path)];
}

const programs = await import(`./programs/${program}.mjs`);
process.stdout.write(JSON.stringify(await programs[name]()));
