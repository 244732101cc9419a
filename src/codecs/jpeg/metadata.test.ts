import { expect, test } from "vitest";
import { metadataSegments } from "./metadata.ts";

test("XMP keeps all the text that XML can hold, and none of the rest", () => {
  const [, xmp] = metadataSegments("srgb", { keywords: { Software: "a\0\x1b\ufffe\uffff\ud800<&]]>\r\n😀" } });
  expect(Buffer.from(xmp).toString()).toContain(">a&#60;&#38;]]&#62;&#13;\n😀</xmp:CreatorTool>");
});
