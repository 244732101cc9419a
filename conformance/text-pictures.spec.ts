import { expectSamePicture, test } from "./harness.ts";
import { EMOJI, inBoth, JAPANESE, TWEMOJI } from "./text-setup.ts";

const SIZE = [640, 160];

/** Each is drawn on white with a black fill, and may leave the state as it likes. */
const PICTURES: Record<string, (ctx, samples: Record<string, string[]>) => void> = {
  "Latin with kerning, ligatures and marks"(ctx) {
    ctx.font = "56px Roman";
    ctx.fillText("AVATAR office e\u0301a\u0308 Tiếng", 10.3, 60.4);
    ctx.font = "italic 56px Roman";
    ctx.fillText("Привет Γειά σου", 10, 130.6);
  },
  "every baseline and alignment"(ctx) {
    ctx.font = "45px blocks-otf";
    const aligns = ["left", "center", "right", "start", "end", "start"];
    ["top", "hanging", "middle", "alphabetic", "ideographic", "bottom"].forEach((textBaseline, i) => {
      Object.assign(ctx, { textBaseline, textAlign: aligns[i], direction: i < 5 ? "ltr" : "rtl" });
      ctx.fillText("Ox", 10 + 120 * i, 80);
    });
  },
  "Arabic and Hebrew among Latin and digits"(ctx) {
    ctx.font = "50px Arabic, Hebrew";
    ctx.fillText("ab مرحبا 123 (بِسْمِ) cd", 10, 60);
    ctx.direction = "rtl";
    ctx.fillText("שלום abc, [עולם]!", 630, 135);
  },
  "overrides and right-to-left letters beyond the basic plane"(ctx) {
    ctx.font = "60px blocks-otf";
    ctx.fillText("A אב 𐤀𐤁 0x \u202eOx\u202c V", 10, 100);
  },
  "Devanagari and Thai"(ctx) {
    ctx.font = "56px Devanagari, Thai";
    ctx.fillText("क्षत्रिय हिन्दी कर्म श्री", 10, 60);
    ctx.fillText("น้ำ ป่า ผู้ใหญ่ สวัสดี", 10, 135);
  },
  Japanese(ctx, { japanese }) {
    ctx.font = "500 50px Japanese";
    ctx.fillText(japanese[0], 10, 60);
    ctx.fillText(japanese[1], 10, 135);
  },
  "variable weight, width and slant"(ctx) {
    ["300 60px Inter", "900 60px Inter", "condensed 700 60px Flex", "oblique 8deg 600 60px Flex"].forEach((font, i) => {
      ctx.font = font;
      ctx.fillText("Variable", 10 + 300 * (i % 2), 60 + 75 * (i >> 1));
    });
  },
  "synthetic bold, oblique and small capitals"(ctx) {
    ["bold 64px Sans400", "italic 64px Sans400", "italic bold 64px blocks-otf", "small-caps 64px Sans400"].forEach(
      (font, i) => {
        ctx.font = font;
        ctx.fillText(i === 2 ? "AOx" : "Weight", 10 + 300 * (i % 2), 60 + 75 * (i >> 1));
      },
    );
  },
  "spacing and maxWidth"(ctx) {
    Object.assign(ctx, { font: "50px Sans400", letterSpacing: "6px", wordSpacing: "20px" });
    ctx.fillText("wide שלום set", 10, 60);
    Object.assign(ctx, { textAlign: "center", fillStyle: ctx.createLinearGradient(200, 0, 800, 0) });
    ctx.fillStyle.addColorStop(0, "#f00");
    ctx.fillStyle.addColorStop(1, "#00f");
    ctx.fillText("squeezed to fit the box", 320, 135, 500);
    Object.assign(ctx, { font: "50px blocks-otf", lineWidth: 6 });
    ctx.strokeText("AO", 560, 60, 56);
  },
  "strokes, dashes and joins"(ctx) {
    Object.assign(ctx, { font: "130px blocks-otf", lineWidth: 8, strokeStyle: "#c00", lineJoin: "round" });
    ctx.fillText("Ox", 10, 120.4);
    ctx.strokeText("Ox", 10, 120.4);
    ctx.setLineDash([30, 14]);
    ctx.strokeText("V", 240, 130);
    ctx.setLineDash([]);
    Object.assign(ctx, { font: "130px Roman", lineWidth: 3, lineJoin: "miter" });
    ctx.strokeText("Rag", 380, 110);
  },
  "gradients, patterns, shadows and clips"(ctx) {
    const gradient = ctx.createLinearGradient(0, 0, 300, 0);
    gradient.addColorStop(0, "#f00");
    gradient.addColorStop(1, "#00f");
    Object.assign(ctx, {
      font: "90px blocks-otf",
      fillStyle: gradient,
      shadowColor: "#0a08",
      shadowOffsetX: 12,
      shadowOffsetY: 14,
    });
    ctx.fillText("AOx", 10, 80);
    Object.assign(ctx, { fillStyle: ctx.createPattern(ctx.canvas, "repeat"), shadowColor: "transparent" });
    ctx.translate(320, 0);
    ctx.rect(0, 30, 300, 100);
    ctx.clip();
    ctx.fillText("AAA", 0, 80);
  },
  "turned, mirrored and very large"(ctx) {
    ctx.font = "50px Sans400";
    for (const transform of [
      [0, -1, 1, 0, 50.4, 150],
      [0.9, 0.4, -0.4, 0.9, 80, 50],
      [-1, 0, 0, 1.5, 340, 90.3],
      [7, 0, 0, 7, 340, 200.5],
    ]) {
      ctx.setTransform(...transform);
      ctx.fillText("Turn", 0, 0);
    }
  },
  "one composite for the whole line"(ctx) {
    Object.assign(ctx, {
      font: "100px colr0-otf, blocks-otf",
      globalCompositeOperation: "destination-in",
      globalAlpha: 0.6,
    });
    ctx.fillText("O😀A👩", 20, 110);
  },
  "colour glyphs in the text's colour, faded and with a shadow"(ctx) {
    Object.assign(ctx, { font: "100px colr0-otf", fillStyle: "#f0f" });
    ctx.fillText("a😀", 20, 100);
    ctx.fillStyle = "#0008";
    ctx.fillText("😀", 240, 100);
    Object.assign(ctx, { fillStyle: "#000", shadowColor: "#888", shadowOffsetX: -20, shadowOffsetY: 20 });
    ctx.fillText("👩😀", 400, 100);
  },
  "every kind of COLR 1 paint"(ctx) {
    Object.assign(ctx, { font: "70px colr1-otf", letterSpacing: "30px", fillStyle: "#088" });
    ctx.fillText("abcdef", 10, 62);
    ctx.fillText("ghijkl", 10, 142);
  },
  "a colour glyph too large to keep"(ctx) {
    ctx.font = "300px colr1-otf";
    ctx.fillText("hi", 10, 170);
  },
  "the four colour formats"(ctx) {
    ["colr0-otf", "colr1-otf", "cbdt-ttf", "sbix-otf"].forEach((family, i) => {
      ctx.font = `70px ${family}`;
      ctx.fillText("😀👩‍💻👩❤️", 10 + 320 * (i % 2), 60 + 80 * (i >> 1));
    });
  },
  "Noto Color Emoji"(ctx, { emoji }) {
    ctx.font = "64px NotoEmoji";
    // One by one, since Chromium moves a COLR 1 glyph to a whole pixel.
    emoji.forEach((text, i) => void ctx.fillText(text, 10 + 100 * (i % 6), 62 + 78 * Math.floor(i / 6)));
  },
  Twemoji(ctx, { twemoji }) {
    ctx.font = "72px Twemoji";
    ctx.fillText(twemoji.join(""), 10, 100);
  },
};

for (const [name, draw] of Object.entries(PICTURES)) {
  test(`text is drawn as in Chromium: ${name}`, async ({ browser }) => {
    const paint = (ctx, { source, samples }) => {
      const { width, height } = ctx.canvas;
      ctx.fillStyle = "#fff";
      ctx.fillRect(0, 0, width, height);
      ctx.fillStyle = "#000";
      new Function(`return Object.values({ ${source} })[0]`)()(ctx, samples);
      // A string leaves the page far faster than an array does.
      return new TextDecoder("utf-16le").decode(Uint16Array.from(ctx.getImageData(0, 0, width, height).data));
    };
    const input = { source: `${draw}`, samples: { emoji: EMOJI, twemoji: TWEMOJI, japanese: JAPANESE } };
    const { ours, chromiums } = await inBoth(browser, SIZE, paint, input);
    const toPicture = (bytes: string) => ({ width: SIZE[0], height: SIZE[1], data: Buffer.from(bytes, "latin1") });
    expectSamePicture(toPicture(ours), toPicture(chromiums));
  });
}
