import { delimiter, resolve } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../cli/testing/run.ts";
import { fontconfigFolders } from "./fontconfig.ts";
import { downloadedFontFolders, fontFolders } from "./system-fonts.ts";

const conf = (body) => `<?xml version="1.0"?>\n<fontconfig>${body}</fontconfig>`;

test("each way of naming a folder is understood", () => {
  const at = temporaryFolder({
    "etc/fonts.conf":
      conf(`<dir>/var/task/a &amp; b&#x2f;c</dir> <!-- <dir>/commented</dir> --> <cachedir>/cache</cachedir>
      <dir prefix="relative">near</dir> <dir prefix='xdg'>fonts</dir> <dir>~/mine</dir> <dir salt="s">\n./here\n</dir>
      <dir/> <dir></dir> <dir><![CDATA[/raw<&amp;]]></dir>`),
  });
  expect(fontconfigFolders({ FONTCONFIG_PATH: `/no/such${delimiter}${at("etc")}`, HOME: at() })).toEqual([
    resolve("/var/task/a & b/c"),
    at("etc/near"),
    at(".local/share/fonts"),
    at("mine"),
    resolve("here"),
    resolve("/raw<&amp;"),
  ]);
});

test("files and folders are included, each once", () => {
  const at = temporaryFolder({
    "fonts.conf": conf('<include ignore_missing="yes">gone</include><include>conf.d</include>'),
    "conf.d/10-a.conf": conf('<dir>/a</dir><include>fonts.conf</include><include prefix="xdg">own.conf</include>'),
    "conf.d/README.conf": conf("<dir>/ignored</dir>"),
    "config/own.conf": conf("<dir>/b</dir>"),
  });
  expect(fontconfigFolders({ XDG_CONFIG_HOME: at("config") }, at())).toEqual([resolve("/a"), resolve("/b")]);
});

test.each(["linux", "darwin", "win32"])("FONTCONFIG_FILE counts on %s, whole or within FONTCONFIG_PATH", (system) => {
  const at = temporaryFolder({ "own.conf": conf("<dir>/own</dir>"), "fonts.conf": conf("<dir>/other</dir>") });
  for (const FONTCONFIG_FILE of [at("own.conf"), "own.conf"]) {
    expect(fontFolders(system, { FONTCONFIG_FILE, FONTCONFIG_PATH: at() }).at(-1)).toBe(resolve("/own"));
  }
});

test("only the fonts among macOS's assets are searched", () => {
  const at = temporaryFolder({ "com_apple_MobileAsset_Font7/a": "", "com_apple_MobileAsset_Voice/a": "" });
  expect(downloadedFontFolders(at())).toEqual([at("com_apple_MobileAsset_Font7")]);
});
