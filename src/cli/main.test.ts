import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { runCommand } from "./testing/run.ts";

describe("the command", () => {
  it.each(["--help", "-h", "help"])("lists its subcommands for %s", async (flag) => {
    expect(await runCommand([flag])).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^ +render +\w/m),
      stderr: "",
    });
  });

  it.each([[["render", "a.mjs", "--help"]], [["help", "render"]]])("explains a subcommand for %j", async (args) => {
    expect(await runCommand(args)).toMatchObject({ code: 0, stdout: expect.stringContaining("--gamma-correct") });
  });

  it("prints its version", async () => {
    const { version } = JSON.parse(readFileSync("package.json", "utf8"));
    expect(await runCommand(["--version"])).toMatchObject({ code: 0, stdout: `${version}\n` });
  });

  it("fails with its usage when it has no arguments", async () => {
    expect(await runCommand([])).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining("Usage:") });
  });

  it.each(["draw", "constructor"])("refuses the unknown command %s", async (name) => {
    expect(await runCommand([name])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`Unknown command "${name}"`),
    });
  });
});
