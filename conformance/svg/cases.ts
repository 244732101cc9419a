// Small SVG files, each 260×160. Their fonts are named Sans, Fixed, Inter, Flex and Japanese.
const html = (content: string, attributes = ""): string =>
  `<foreignObject x="10" y="5" width="240" height="150" ${attributes}><div xmlns="http://www.w3.org/1999/xhtml">${content}</div></foreignObject>`;
const div = (style: string, content = ""): string => `<div style="${style}">${content}</div>`;
const each = (values: string[], make: (value: string, i: number) => string): string => values.map(make).join("");
const lines = (styles: string[], text: string, size = 20): string =>
  each(
    styles,
    (style, i) => `<text x="8" y="${(i + 1) * 1.25 * size}" font-size="${size}" style="${style}">${text}</text>`,
  );

const PROSE = "A wary AVATAR took a well-known toy to your office, they say.";
const LONG = "Donaudampfschifffahrt";
const TINT = "background:#9cf;";
const DOT = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" width="20" height="10"><rect width="10" height="10" fill="red"/><rect x="10" width="10" height="10" fill="blue"/></svg>')}`;
const THREE = `${div(`${TINT}padding:2px`, "one")}${div("background:#fc9;font-size:22px", "two")}${div("background:#9f9;width:40px", "a b c d")}`;

/** As draw.io writes one. */
const label = (box: string, style: string, words: string): string =>
  `<g transform="translate(-0.5 -0.5)"><switch><foreignObject width="100%" height="100%" style="overflow:visible;text-align:left" requiredFeatures="http://www.w3.org/TR/SVG11/feature#Extensibility">
  <div xmlns="http://www.w3.org/1999/xhtml" style="display:flex;height:1px;${box}"><div style="box-sizing:border-box;font-size:0;text-align:center">
  <div style="display:inline-block;font-size:12px;line-height:1.2;color:light-dark(#000,#fff);white-space:normal;word-wrap:normal;${style}">${words}</div></div></div>
  </foreignObject><text y="20">Cut...</text></switch></g>`;

export const HTML: Record<string, string> = {
  "inline runs": html(
    `<style>.hot{color:#c00;font-weight:bold}code{font-family:Fixed}</style>Plain <b>bold <i>both</i></b>, <span class="hot">classed</span>
    <code>a = b</code><br/>H<sub>2</sub>O m<sup>3</sup> <small>small</small> <font size="5" color="green">font</font> <mark>marked</mark><br/><br/>
    <span style="${TINT}padding:2px 6px;border:1px solid;border-radius:6px;margin:0 4px">a padded stretch that has to wrap onto the next line</span> end`,
  ),
  alignment: html(
    each(["left", "center", "right", "justify"], (align) => div(`text-align:${align};font-size:13px`, PROSE)) +
      div("text-indent:2em;text-align-last:right;font-size:13px;line-height:11px", PROSE),
  ),
  "white space": html(
    each(["normal", "nowrap", "pre", "pre-wrap", "pre-line", "break-spaces"], (rule) =>
      div(
        `${TINT}display:inline-block;vertical-align:top;margin:2px;width:70px;text-align:center;font-size:13px;white-space:${rule}`,
        "  one  two three\na\tb ",
      ),
    ),
  ),
  "long words": html(
    each(
      [
        "",
        "word-break:break-all",
        "overflow-wrap:break-word",
        "overflow-wrap:anywhere;width:min-content;min-width:50px",
        "overflow:hidden",
        "overflow:hidden;text-overflow:ellipsis",
      ],
      (style) =>
        div(
          `${TINT}display:inline-block;vertical-align:top;margin:2px 40px 2px 0;width:75px;font-size:12px;${style}`,
          `A ${LONG}`,
        ),
    ) + div("width:70px;font-size:12px", "in&#173;com&#173;pre&#173;hen&#173;si&#173;ble ab<wbr/>cdefghijk"),
  ),
  "a clamp on lines": html(
    div("width:150px;display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:2;overflow:hidden", PROSE) +
      "after",
  ),
  "margins and sizes": html(
    `<h3>Title</h3><div style="margin:8px 0"/>${div(`${TINT}margin-top:4px`, '<p style="margin:6px 20px">collapsed</p>')}` +
      div(`${TINT}width:50%;max-width:90px;min-height:24px;margin:-2px auto;padding:2%`, "centred") +
      div(`${TINT}box-sizing:border-box;width:calc(100% - 90px);height:20px;margin:4px 0 0 auto;border:3px solid red`) +
      "<hr/>",
  ),
  lists: html(
    `<ul style="margin:0"><li>one<ul><li>two<ul><li>three</li></ul></li></ul></li></ul><ol start="9" style="margin:4px"><li>nine</li><li><p style="margin:0">ten</p></li></ol>
    <ol type="I" style="margin:0"><li value="4">four</li><li style="list-style:lower-alpha inside">five</li></ol>`,
  ),
  borders: html(
    each(
      [
        "2px solid",
        "4px solid red;border-radius:12px",
        "6px double",
        "6px solid;border-color:red green blue orange",
        "0;border-left:5px solid;border-radius:50%",
        "6px inset #88f",
        "0;outline:2px solid red;outline-offset:2px",
        "0;box-shadow:4px 4px 6px #000",
        "0;box-shadow:inset 0 0 0 4px red,0 0 0 3px",
      ],
      (border) =>
        div(`${TINT}display:inline-block;box-sizing:border-box;width:60px;height:32px;margin:6px;border:${border}`),
    ),
  ),
  "dashed borders": html(
    each(["2px dashed", "4px dashed", "6px dotted"], (border) => div(`height:20px;margin:8px;border-bottom:${border}`)),
  ),
  backgrounds: html(
    each(
      [
        "linear-gradient(to top right,red,blue)",
        "linear-gradient(70deg,red 10px,transparent,lime 80%),#ff0",
        "radial-gradient(circle at 30% 40%,white,green 60%)",
        "radial-gradient(closest-side,red,blue)",
        "conic-gradient(from 90deg at 40% 50%,red,blue,red)",
        "repeating-linear-gradient(45deg,red,blue 12px,red 24px)",
        `url(${DOT})`,
        `url(${DOT}) center/contain no-repeat`,
        "linear-gradient(red,blue) 0 0/20px 10px repeat-x",
      ],
      (background) => div(`display:inline-block;width:70px;height:40px;margin:2px;background:${background}`),
    ),
  ),
  "text filled by its background": html(
    div(
      "font:bold 50px Sans;background:linear-gradient(90deg,red,blue);background-clip:text;color:transparent",
      "Sunset",
    ),
  ),
  "flex rows": html(
    each(
      [
        "justify-content:space-between;align-items:center",
        "justify-content:flex-end;align-items:baseline;gap:6px",
        "flex-direction:row-reverse;justify-content:space-evenly",
      ],
      (style) => div(`display:flex;font-size:13px;margin-bottom:3px;${style}`, THREE),
    ) +
      div(
        "display:flex;font-size:12px",
        div(`${TINT}flex:1`, "a") +
          div("flex:2;max-width:60px;background:red", "b") +
          div("margin-left:auto;order:-1", PROSE.slice(0, 13)),
      ),
  ),
  "flex that shrinks, wraps and stacks": html(
    div("display:flex;font-size:12px", div(TINT, PROSE) + div("background:#fc9", `${LONG} sinks`)) +
      div(
        "display:inline-flex;flex-wrap:wrap;width:100px;height:80px;gap:2px;align-content:center;outline:1px solid;font-size:12px;vertical-align:top",
        THREE,
      ) +
      div(
        "display:inline-flex;flex-direction:column;width:100px;min-height:90px;justify-content:center;align-items:flex-end;font-size:12px",
        `text${THREE}`,
      ),
  ),
  tables: html(
    `<table border="1" style="border-collapse:collapse;width:100%;font-size:12px"><thead style="${TINT}"><tr><th colspan="2">Head</th><th>N</th></tr></thead>
    <tbody><tr><td rowspan="2">Tall</td><td>${PROSE}</td><td align="right">1</td></tr><tr><td>b</td><td>22</td></tr></tbody></table>
    <table cellpadding="3" style="font-size:12px;margin:4px auto;background:#fc9"><tr><td style="${TINT}width:60px">fixed width cell</td><td valign="bottom" style="${TINT}">low</td></tr></table>`,
  ),
  "a table's cell as a label": html(
    div(
      "display:table;width:100%;height:150px;background:#eee",
      div("display:table-cell;text-align:center;vertical-align:middle", PROSE),
    ),
  ),
  "other ways to centre": html(
    each(
      [
        "display:-webkit-box;-webkit-box-align:center;-webkit-box-pack:center",
        "display:grid;place-items:center",
        "align-content:center",
      ],
      (style) => div(`${TINT}height:40px;margin:2px;${style}`, "centre"),
    ) + div("", '<hr size="1"/>rule'),
  ),
  "heights in a line": html(
    div(
      `${TINT}line-height:60px`,
      `a ${each(["top", "bottom", "middle", "text-top", "text-bottom", "-20%"], (align) => `<span style="vertical-align:${align};font-size:10px;line-height:1">x</span><img src="${DOT}" width="14" style="vertical-align:${align}"/>`)}`,
    ),
  ),
  positions: html(
    div(
      `position:relative;height:100px;margin:10px;${TINT}`,
      div("position:absolute;right:4px;bottom:4px;background:red", "corner") +
        div("position:absolute;inset:30px 90px 40px 10px;background:lime;z-index:1") +
        div("position:relative;left:20px;top:20px;background:#fc9;width:60px", "moved") +
        div(
          "position:absolute;left:50%;top:50%;transform:translate(-50%,-50%) rotate(20deg);opacity:.6;background:blue;width:40px;height:20px",
        ),
    ),
  ),
  pictures: html(
    `a <img src="${DOT}"/> b <img src="${DOT}" width="60" style="vertical-align:middle;border-radius:8px"/> <img src="${DOT}" style="width:32px;height:32px;object-fit:contain;vertical-align:top"/>
    <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 4" style="height:1em;vertical-align:-0.125em;color:green"><circle cx="2" cy="2" r="2" fill="currentColor"/></svg> c`,
  ),
  decorations: html(
    `<div style="font-size:22px"><u>Hanging jumpy</u> <s>struck</s> <a href="https://example.com/">link</a> <span style="text-decoration:overline red">over</span>
    <span style="text-decoration:underline 3px green;text-underline-offset:6px">thick</span> <span style="text-shadow:2px 2px 3px red;text-transform:uppercase">shade</span></div>`,
  ),
  "right to left": html(
    `<div dir="rtl">שלום עולם, זהו <b>טקסט ארוך</b> עם Canvas 2D והמספר 1234 (בסוגריים) בסוף.<ul><li>אחד</li></ul></div>He wrote <span style="${TINT}">שלום עולם</span> 12 times.`,
  ),
  Japanese: html(
    div("font-family:Japanese;width:150px", "これはテキストです。ちょっと、いいですね。") +
      div("font-family:Japanese;width:150px;word-break:keep-all", "これは、テキストです、ちょっと"),
  ),
  "draw.io's labels":
    label(
      "align-items:unsafe center;justify-content:unsafe center;width:98px;padding-top:40px;margin-left:11px",
      "",
      `<b>Pump</b><br/>${PROSE}`,
    ) +
    label(
      "align-items:unsafe flex-end;justify-content:unsafe center;width:1px;padding-top:60px;margin-left:190px",
      "white-space:nowrap;background-color:#fc9",
      "on an edge",
    ) +
    label(
      "align-items:unsafe flex-start;justify-content:unsafe flex-start;width:150px;padding-top:90px;margin-left:60px",
      "",
      '<div>First</div><div><br/></div><font style="font-size:18px">Large</font>',
    ),
};

export const TEXT: Record<string, string> = {
  "variants of figures": lines(
    [
      "",
      "font-variant-numeric:tabular-nums",
      "font-variant:diagonal-fractions tabular-nums",
      "font-variant:small-caps",
      "font-variant:small-caps;font-synthesis:none",
      "font-variant-numeric:tabular-nums;font:20px Inter",
    ].map((style) => `font-family:Inter;${style}`),
    "111 1/2 Small 1111",
  ),
  "ligatures, sizes and synthesis": lines(
    [
      "font-family:Inter",
      "font-family:Inter;font-variant-ligatures:no-contextual",
      "font-size-adjust:0.7",
      "font-size-adjust:cap-height 0.5",
      "font-family:Fixed;font-style:italic;font-synthesis-style:none",
    ],
    "a -&gt; b =&gt; office",
  ),
  "widths and optical sizes": lines(
    ["font-stretch:60%", "font-stretch:140%", "font-optical-sizing:none", ""].map(
      (style) => `font-family:Flex;${style}`,
    ),
    "Hamburgers",
    30,
  ),
  capitals:
    lines(
      ["capitalize", "uppercase"].map((change) => `text-transform:${change}`),
      "a-run (near) it's e.g. x_y 3rd a:b",
      15,
    ) +
    '<text x="8" y="80" lang="tr" style="text-transform:uppercase">iii straße</text><text x="8" y="110" style="text-transform:capitalize">wo<tspan>rd</tspan> <tspan>next</tspan></text>',
  shadows: lines(
    [
      "text-shadow:4px 4px red",
      "text-shadow:0 0 6px blue,8px 0 1px lime",
      "color:red;fill:none;stroke:black;text-shadow:3px 3px",
    ],
    "Heading",
    40,
  ),
};

/** Chromium rounds the top of each upright glyph out to a pixel of CSS, so these are drawn no larger than they are. */
export const VERTICAL_TEXT: Record<string, string> = {
  forms: `${each(
    ["は、スト。", "ちょっとー", "あabあ"],
    (text, i) =>
      `<text x="${230 - 50 * i}" y="5" font-family="Japanese,Sans" font-size="36" style="writing-mode:vertical-rl">${text}</text>`,
  )}<text x="60" y="5" font-size="24" style="writing-mode:vertical-rl;text-orientation:upright">Wide</text>`,
  decorations: each(
    ["underline", "overline", "line-through"],
    (line, i) =>
      `<text x="${220 - 70 * i}" y="5" font-family="Japanese,Sans" font-size="25" writing-mode="tb" text-decoration="${line}">これab</text>`,
  ),
};

const SQUARE = 'width="60" height="60" x="20" y="20"';

/** Each is over before Chromium first draws it. */
export const ANIMATIONS: Record<string, string> = {
  CSS: `<style>@keyframes in { from { opacity: 0.2 } to { opacity: 1; fill: var(--end); transform: translate(50%, 9px) } }
    rect { --end: green; opacity: 0.5; animation: in 0s forwards } rect + rect { animation: in 1s -2s reverse both }</style>
    <rect ${SQUARE}/><rect ${SQUARE}/>`,
  SMIL: `<style>rect { fill: red }</style><rect ${SQUARE}><set attributeName="fill" to="green"/><set attributeName="width" to="99"/></rect>
    <rect id="r" ${SQUARE} transform="translate(150)"><animate attributeName="x" to="0" begin="-9s" dur="1s" fill="freeze"/></rect>
    <set href="#r" attributeName="opacity" to="0.5"/>`,
};

export const SPRITES = `<style>.icon { display: none } .icon:target { display: inline }</style>
  <view id="view" viewBox="260 0 100 160" preserveAspectRatio="xMinYMin"/>
  <circle cx="80" cy="80" r="60" fill="red"/><circle cx="310" cy="80" r="40" fill="green"/><rect id="é" class="icon" ${SQUARE}/>`;

export const FRAGMENTS = [
  "#view",
  "#%C3%A9",
  "#svgView(viewBox(200,0,200,160);preserveAspectRatio(none))",
  "#svgView(transform(rotate(20)%20scale(0.5)))",
];

/** The `style` of the root element. */
export const ROOT_BOXES = [
  "background: radial-gradient(circle at 30% 50%, white, teal), red",
  "background: #fc9; border: 8px solid blue; padding: 10px",
  "background: #fc9; border: 4px solid; border-radius: 40px; box-sizing: border-box",
  "margin: 20px; outline: 4px solid red; box-shadow: 0 0 9px 9px blue",
];
