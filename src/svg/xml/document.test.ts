import { expect, test } from "vitest";
import { Budget } from "../limits.ts";
import { readDocument } from "./document.ts";

const rootOf = (markup, encoding: BufferEncoding = "utf8") =>
  readDocument(Buffer.from(markup, encoding), new Budget()).root;

test.each([
  ["<svg a='1'b='2'/>", "Unclosed start tag for element svg (line 1, column 11)"],
  ['<svg a="1" a="2"/>', "Duplicate attribute: a (line 1, column 12)"],
  ["<svg a=1/>", "Attribute value expected"],
  ["<svg a/>", "Attribute value expected"],
  ['<svg a="1/>', "Unclosed attribute"],
  ['<svg a="<"/>', "Unescaped `<`"],
  ['<svg 1="a"/>', "Attribute name expected"],
  ["<svg>\r\n\ra & b</svg>", "Unterminated reference (a reference must end with `;`) (line 3, column 3)"],
  ["<svg>&nbsp;</svg>", "Named entity isn't defined: &nbsp;"],
  ["<svg>&#0;</svg>", "Invalid character reference"],
  ["<svg>&#xd800;</svg>", "Invalid character reference"],
  ["<svg>\x01</svg>", "Invalid character"],
  ["<svg>]]></svg>", "may not contain `]]>`"],
  ["<svg><!-- a -- b --></svg>", "may not contain `--`"],
  ["<svg><!-- a", "Unclosed comment"],
  ["<svg><![CDATA[a", "Unclosed CDATA"],
  ["<svg><!DOCTYPE a></svg>", "Invalid markup"],
  ["<svg>< g/></svg>", "Invalid start tag"],
  ["<svg><g></G></svg>", "Missing end tag for element g"],
  ["<svg><g/>", "Missing end tag for element svg"],
  ["<svg></svg", "Unclosed end tag"],
  ["<svg/><svg/>", "Extra content"],
  ["<svg/>a", "Extra content"],
])("%j is refused", (markup, message) => expect(() => rootOf(markup)).toThrow(message));

test("values and text have their references put in, and their line ends made plain", () => {
  const { attributes, content } = rootOf(
    `<svg a = 'x\r\n\ty&#10;&lt;"' é·="&#x1f600;" constructor="1" __proto__="2">a&amp;<!---->\r\n<?b c?><![CDATA[&amp;<]]></svg >\n<!-- end -->`,
  );
  expect(Object.entries(attributes)).toEqual([
    ["a", 'x  y\n<"'],
    ["é·", "😀"],
    ["constructor", "1"],
    ["__proto__", "2"],
  ]);
  expect([content.join(""), rootOf("<svg/>").attributes.toString]).toEqual(["a&\n&amp;<", undefined]);
});

test("names that share a place in the table stay apart", () => {
  const names = Array.from({ length: 2000 }, (_, i) => `a${i}`);
  expect(Object.keys(rootOf(`<svg ${names.map((name) => `${name}=""`).join(" ")}/>`).attributes)).toEqual(names);
});

test.each(["windows-1252", "ISO-8859-1"])("%s has euro signs and quotes", (encoding) => {
  expect(
    rootOf(`<?xml version="1.0" encoding="${encoding}"?><svg>\x80\x93\xe9\x94\x9f</svg>`, "latin1").content,
  ).toEqual(["€“é”Ÿ"]);
});
