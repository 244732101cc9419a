// From elements to the tree of boxes that CSS Display 3 describes.
import { checkLimit } from "../limits.ts";
import { embeddedAt } from "../resolve/images.ts";
import { concreteSize } from "../resolve/page.ts";
import type { Scope } from "../resolve/scope.ts";
import { hasArea, toViewBox } from "../resolve/viewport.ts";
import { type BoxStyle, computeBox, PLAIN_BOX } from "../style/box.ts";
import { hintsFor } from "../style/html-defaults.ts";
import { runsVertically, type Style } from "../style/properties.ts";
import { bequestOf, changed } from "../style/store.ts";
import { warnOfUnsupported } from "../warnings.ts";
import { type Element, XHTML } from "../xml/document.ts";
import { asFlex } from "./as-flex.ts";
import { isBullet, markerText } from "./markers.ts";
import { type Box, clips, type InlineItem, isAdrift } from "./model.ts";

/** An element that is shown, with its styles. */
interface Styled {
  readonly element: Element | null;
  readonly owner?: Element | null | undefined;
  readonly style: Style;
  readonly css: BoxStyle;
  readonly content: readonly Node[];
  /** Of a list item. */
  readonly count?: number;
}

type Node = Styled | string;

const EMBEDS = /^(audio|canvas|embed|iframe|input|meter|object|progress|select|textarea|video)$/;
const TABLE_PART = /^table-(cell|row|(row|header|footer)-group|caption)$/;
const ROW_GROUP = /^table-(row|header|footer)-group$/;

const isBlank = (node: Node): boolean => typeof node === "string" && !/[^ \t\n\r]/.test(node);
const displayOf = (node: Node): string => (typeof node === "string" ? "inline" : node.style.display);
const isImage = ({ element }: Styled): boolean => element?.tag === "svg" || element?.localName === "img";

function warnOfWhatIsLeftOut({ localName, namespace, tag }: Element, style: Style, css: BoxStyle): void {
  const features = {
    "HTML with a form control, a frame or media": EMBEDS.test(localName) || localName === "button",
    "MathML or other markup in its HTML": namespace !== XHTML && tag !== "svg",
    "HTML with ruby, emphasis marks or hyphenation":
      localName === "ruby" || css["text-emphasis"] !== "none" || style.hyphens === "auto",
    "HTML with a table's caption": style.display === "table-caption",
    "HTML in columns": !/^(none|auto|1)$/.test(css.columns),
    "HTML that floats": css.float !== "none",
    "HTML in vertical lines": runsVertically(style),
    "HTML with ::before or ::after": !/^(none|normal)$/.test(css.content),
    "HTML with an image as a border or a bullet": css["border-image"] !== "none" || css["list-style-image"] !== "none",
  };
  for (const [feature, isUsed] of Object.entries(features)) if (isUsed) warnOfUnsupported(feature);
}

/** Gathers each run of nodes that `belongs` refuses, and that is more than white space, into one that `wrap` makes. */
function gathered(nodes: readonly Node[], belongs: (node: Node) => boolean, wrap: (run: Node[]) => Styled): Styled[] {
  const result: Styled[] = [];
  for (let start = 0, end = 0; end <= nodes.length; end++) {
    if (end < nodes.length && !belongs(nodes[end])) continue;
    const run = nodes.slice(start, end);
    if (!run.every(isBlank)) result.push(wrap(run));
    if (end < nodes.length) result.push(nodes[end] as Styled);
    start = end + 1;
  }
  return result;
}

class Builder {
  readonly #scope: Scope;

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  styled(element: Element, style: Style, parent: BoxStyle, depth: number): Styled {
    const { cascade, host } = this.#scope.pass;
    checkLimit("nesting", depth);
    const hints = element.tag === "svg" ? hintsFor(element, ["width", "height"]) : [];
    const css = computeBox([...hints, ...cascade.declarationsOf(element)], style, parent, host.budget);
    const isLeaf = element.tag === "svg" || EMBEDS.test(element.localName);
    const step = element.attributes.reversed === undefined ? 1 : -1;
    let count = countIn(element.attributes.start) ?? (step > 0 ? 1 : element.children.length);
    const content = (isLeaf ? [] : element.content).flatMap((part): readonly Node[] => {
      host.budget.spend("elements", 1);
      if (typeof part === "string") return [part];
      const own = cascade.compute(part, style);
      if (own.display === "none" || (part.tag && part.tag !== "svg")) return [];
      const child = this.styled(part, own, css, depth + 1);
      warnOfWhatIsLeftOut(part, own, child.css);
      if (own.display !== "list-item") return [child];
      count = (countIn(part.attributes.value) ?? count) + step;
      return [{ ...child, count: count - step }];
    });
    return { element, style, css, content };
  }

  /** The box of a node that is no inline box. */
  boxOf(node: Styled, isItem = false): Box {
    const { display } = node.style;
    const { element, owner, style, css } = node;
    const box: Box = { format: "flow", element, owner, style, css, children: [], items: [], isIndependent: true };
    if (isImage(node)) return { ...box, format: "replaced", natural: this.#naturalSizeOf(element as Element) };
    if (display.endsWith("flex"))
      return { ...box, format: "flex", children: this.#itemsOf(node).map((item) => this.boxOf(item, true)) };
    const items = /(grid|box)$/.test(display) ? this.#itemsOf(node) : [];
    const flex = asFlex(display, css, items.length);
    if (flex) {
      const children = items.map((item) =>
        this.boxOf({ ...item, css: { ...item.css, ...flex.itemOf(item.css) } }, true),
      );
      return { ...box, format: "flex", css: { ...css, ...flex.container }, children };
    }
    if (display.endsWith("grid")) warnOfUnsupported("HTML in a grid");
    if (display.endsWith("table")) return { ...box, format: "table", children: this.#rowsOf(node) };
    const isIndependent = isItem || clips(box) || isAdrift(box) || !/^(block|list-item)$/.test(display);
    const type = node.count === undefined ? "none" : style["list-style-type"];
    const text = type === "none" ? "" : markerText(type, node.count as number);
    const isOutside = text !== "" && style["list-style-position"] === "outside";
    const label = (): Box =>
      this.boxOf(this.#anonymous(node, [text], { "white-space-collapse": "preserve", "text-wrap-mode": "nowrap" }));
    const marker = isOutside ? (isBullet(type) ? type : label()) : undefined;
    const content = text && !isOutside ? [text, ...node.content] : node.content;
    return { ...box, ...this.#flowOf({ ...node, content }), isIndependent, marker };
  }

  #anonymous(parent: Styled, content: readonly Node[], changes?: Partial<Style>): Styled {
    const style = bequestOf(parent.style);
    return {
      element: null,
      owner: parent.element ?? parent.owner,
      style: changes ? changed(style, changes) : style,
      css: PLAIN_BOX,
      content,
    };
  }

  #naturalSizeOf({ tag, attributes }: Element): Box["natural"] {
    if (tag !== "svg") return embeddedAt(attributes.src, this.#scope) ?? { width: 0, height: 0 };
    const viewBox = toViewBox(attributes.viewBox);
    return concreteSize({ aspect: viewBox && hasArea(viewBox) ? viewBox.width / viewBox.height : undefined });
  }

  /** Its content with a table around each run of stray cells or rows. */
  #withTables(node: Styled): readonly Node[] {
    const content: Node[] = [];
    let strays: Node[] | undefined;
    for (const child of node.content) {
      if (TABLE_PART.test(displayOf(child)) || (strays && isBlank(child))) {
        if (!strays) {
          strays = [];
          content.push(
            this.#anonymous(node, strays, {
              display: node.style.display === "inline" && node.element ? "inline-table" : "table",
            }),
          );
        }
        strays.push(child);
      } else {
        strays = undefined;
        content.push(child);
      }
    }
    return content;
  }

  /** Lines, or blocks with an anonymous one for the lines between them. */
  #flowOf(node: Styled): Pick<Box, "format" | "children" | "items"> {
    const children: Box[] = [];
    const open: Box[] = [];
    let items: InlineItem[] = [];
    const endLines = (): void => {
      this.#scope.pass.host.budget.spend("layoutSteps", 1 + 16 * open.length);
      for (const box of open.toReversed()) items.push({ kind: "close", box, isCut: true });
      const { owner, style, css } = this.#anonymous(node, []);
      children.push({ format: "lines", element: null, owner, style, css, children: [], items, isIndependent: false });
      items = open.map((box) => ({ kind: "open", box, isCut: true }));
    };
    const visit = (child: Node): void => {
      if (typeof child === "string") items.push({ kind: "text", text: child });
      else if (child.element?.localName === "br") items.push({ kind: "break" });
      else if (child.element?.localName === "wbr") items.push({ kind: "text", text: "\u200b" });
      else if (isAdrift(child)) items.push({ kind: "adrift", box: this.boxOf(child) });
      else if (/^(inline|contents|ruby)$/.test(child.style.display) && !isImage(child)) {
        const css = child.style.display === "contents" ? PLAIN_BOX : child.css;
        const box: Box = { ...child, css, format: "inline", children: [], items: [], isIndependent: false };
        items.push({ kind: "open", box, isCut: false });
        open.push(box);
        for (const inner of this.#withTables(child)) visit(inner);
        open.pop();
        items.push({ kind: "close", box, isCut: false });
      } else if (child.style.display.includes("inline")) items.push({ kind: "atom", box: this.boxOf(child) });
      else {
        endLines();
        children.push(this.boxOf(child));
      }
    };
    for (const child of this.#withTables(node)) visit(child);
    if (children.length === 0) return { format: "lines", children, items };
    endLines();
    return { format: "flow", children, items: [] };
  }

  /** Of a flex box or a grid, in the order that they are shown. */
  #itemsOf(node: Styled): Styled[] {
    const isElement = (child: Node): boolean => typeof child !== "string" && child.element?.localName !== "br";
    return gathered(node.content, isElement, (run) => this.#anonymous(node, run)).sort(
      (a, b) => a.css.order - b.css.order,
    );
  }

  #rowsOf(table: Styled, group?: Box): Box[] {
    const isRow = (child: Node): boolean => displayOf(child) === "table-row" || ROW_GROUP.test(displayOf(child));
    const isCell = (child: Node): boolean => displayOf(child) === "table-cell";
    return gathered(table.content, isRow, (run) => this.#anonymous(table, run)).flatMap((row) => {
      const { element, style, css } = row;
      const box: Box = { format: "row", element, style, css, children: [], items: [], isIndependent: true, group };
      if (ROW_GROUP.test(style.display)) return this.#rowsOf(row, box);
      const cells = gathered(row.content, isCell, (run) =>
        this.#anonymous(row, run.map(asBlock), { display: "table-cell" }),
      );
      return { ...box, children: cells.map((cell) => this.boxOf(cell, true)) };
    });
  }
}

/** A caption would otherwise get a table of its own, again and again. */
const asBlock = (node: Node): Node =>
  typeof node !== "string" && node.style.display === "table-caption"
    ? { ...node, style: changed(node.style, { display: "block" }) }
    : node;

/** Within the range that browsers count in. */
export function countIn(text: string | undefined): number | undefined {
  const count = Number.parseInt(text ?? "", 10);
  return Math.abs(count) < 2 ** 31 ? count : undefined;
}

/** The box of a `<foreignObject>`, which is a block whatever its `display`. */
export function buildBoxes(object: Element, style: Style, scope: Scope): Box {
  const builder = new Builder(scope);
  const styled = builder.styled(object, style, PLAIN_BOX, scope.depth);
  return builder.boxOf({ ...styled, style: changed(style, { display: "flow-root" }) });
}
