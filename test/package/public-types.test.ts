// After a change that is meant: npm run pin-types
import { readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import { manifest } from "./project.ts";

const entries: [path: string, file: string][] = Object.entries(manifest.exports).flatMap(([path, target]) => {
  const file = target.require?.types ?? target.types;
  return file ? [[path, file]] : [];
});
const program = ts.createProgram(
  entries.map(([, file]) => file),
  { noLib: true, module: ts.ModuleKind.Preserve, types: [] },
);
const declarationFiles = program.getSourceFiles().filter(({ fileName }) => !fileName.includes("node_modules"));

/** The names that each entry exports, and then every declaration that they reach, with no comments. */
function describeApi(): string {
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  const exported = entries.map(([path, file]) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
    const names = symbols.map(({ name }) => `//   ${name}`).sort();
    return [`// exact-canvas${path.slice(1)} exports:`, ...names].join("\n");
  });
  const declarations = declarationFiles.flatMap((file) =>
    file.statements
      .filter((statement) => !ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement))
      .map((statement) => printer.printNode(ts.EmitHint.Unspecified, statement, file)),
  );
  return `${[...exported, ...new Set(declarations.sort())].join("\n")}\n`;
}

test("the public types are as they were pinned", async () => {
  await expect(describeApi()).toMatchFileSnapshot("public-types.txt");
});

test("the public types show nothing of the renderer", () => {
  expect(declarationFiles.length).toBeGreaterThanOrEqual(entries.length);
  for (const { fileName } of declarationFiles) {
    const internal =
      /\b(Renderer|Surface|Backing|ContextCore|Kernel|Typeface|Platform)\b|unique symbol|@internal|src\//;
    expect(internal.exec(readFileSync(fileName, "utf8"))?.[0], fileName).toBeUndefined();
  }
});
