import { cpSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { expectGreeting, install, node, run, temporaryFolder } from "./project.ts";

/** npm installs every development dependency and runs the whole build. Only a guard against hangs. */
const timeout = 1_800_000;

test("installed from a git URL, it builds itself, draws text and writes a PNG", { timeout }, async () => {
  const folder = temporaryFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));

  // The working tree as it would be committed, so that a fault shows before it is.
  const repository = join(folder, "repository");
  const names = await run(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const name of names.split("\0").filter(existsSync)) cpSync(name, join(repository, name));
  const git = (...args: string[]) => run(repository, "git", "-c", "user.name=test", "-c", "user.email=", ...args);
  await git("init", "--quiet");
  await git("add", ".");
  await git("commit", "--quiet", "--no-gpg-sign", "--message", "Snapshot");

  const project = await install(folder, `git+${pathToFileURL(repository)}`);
  await node(project, "import.mjs", "out.png");
  expectGreeting(join(project, "out.png"));
  expect(existsSync(join(project, "node_modules/exact-canvas/src"))).toBe(false);
});
