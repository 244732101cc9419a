import { existsSync, rmSync } from "node:fs";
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
  await run(folder, "git", "init", "--quiet", "--bare", repository);
  const settings = [`--git-dir=${repository}`, "--work-tree=.", "-c", "user.name=test", "-c", "user.email="];
  const git = (...args: string[]) => run(".", "git", ...settings, ...args);
  await git("add", ".");
  await git("commit", "--quiet", "--no-gpg-sign", "--no-verify", "--message", "Snapshot");

  const project = await install(folder, `git+${pathToFileURL(repository)}`);
  await node(project, "import.mjs", "out.png");
  expectGreeting(join(project, "out.png"));
  expect(existsSync(join(project, "node_modules/exact-canvas/scripts"))).toBe(false);
});
