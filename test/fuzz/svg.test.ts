import { gzipSync } from "node:zlib";
import { storedFile, svg } from "../../src/codecs/testing/builders.ts";
import { configureImages, createCanvas, loadImage } from "../../src/index.ts";
import { dataUrl } from "../../src/svg/testing/drawing.ts";
import { fuzz } from "./harness.ts";
import { mutateBytes, textMutator } from "./mutate.ts";

configureImages({ maxPixels: 2 ** 16 });

const FILTERED =
  '<rect x="4" y="4" width="20" height="20" fill="red" filter="url(#f)" transform="rotate(5)"/><circle r="9" filter="url(#f)"/>';

const CONTENTS = [
  `<style>@media (min-width: 9px) { g > .a:not(#b), path:nth-child(2n + 1) { fill: var(--k, rgb(0 9 0 / 50%)) !important; & a { font: 2px 'C' } } }</style>
   <g style="--k: light-dark(tan, red); transform: translate(10%, 1em) rotate(9deg); transform-origin: center"><rect class="a" width="calc(50% + 2px)" height="9" rx="2"/></g>`,
  `<marker id="m" viewBox="0 0 4 4" refX="2" orient="auto" markerWidth="3"><circle r="2" fill="context-stroke"/></marker>
   <path d="M1 1h5v4a3 4 5 0 1 9 9q1 2 3 4z" stroke="red" stroke-width="2" stroke-linecap="round" stroke-dasharray="3 1" pathLength="20" marker-mid="url(#m)"/>
   <symbol id="s" viewBox="0 0 2 2"><polygon points="0 0 2 0 1 2"/></symbol><use href="#s" x="3" width="9" height="9" opacity="0.5"/>`,
  `<radialGradient id="g" fx="0.3" r="0.4" spreadMethod="reflect" gradientTransform="skewX(9)"><stop stop-color="red"/><stop offset="1" stop-opacity="0.5"/></radialGradient>
   <pattern id="p" width="0.3" height="0.3" patternTransform="scale(1.5)"><circle r="3" fill="url(#g)"/></pattern><ellipse rx="20" ry="9" fill="url(#p)" stroke="url(#g)" vector-effect="non-scaling-stroke"/>`,
  `<clipPath id="c"><circle r="20"/><rect width="30" height="9"/></clipPath><mask id="m" x="0" width="0.9"><rect width="30" height="30" fill="#ccc"/></mask>
   <g clip-path="url(#c)" mask="url(#m)"><rect width="25" height="25" style="mix-blend-mode: hue; clip-path: inset(1px round 2px); filter: drop-shadow(1px 2px 1px) blur(1px)"/></g>`,
  `<filter id="f" x="-0.2" width="1.5"><feGaussianBlur in="SourceAlpha" stdDeviation="2 1"/><feOffset dx="2" result="a" width="20"/><feTile/><feMorphology radius="1"/>
   <feConvolveMatrix order="2" targetX="1" kernelMatrix="1 2 3 4" edgeMode="wrap"/><feComposite in2="a" operator="arithmetic" k2="1" k4="0.1"/><feDropShadow dy="1"/></filter>${FILTERED}`,
  `<filter id="f"><feTurbulence baseFrequency="0.1" numOctaves="2" seed="1" stitchTiles="stitch"/><feDisplacementMap in="SourceGraphic" scale="5"/>
   <feSpecularLighting surfaceScale="2" specularExponent="3"><feSpotLight x="1" z="9" limitingConeAngle="40"/></feSpecularLighting>
   <feComponentTransfer><feFuncA type="gamma" exponent="2"/><feFuncR type="table" tableValues="0 1"/></feComponentTransfer><feBlend in2="SourceGraphic" mode="color"/></filter>${FILTERED}`,
  `<path id="p" d="M0 9c9 9 19 0 30 9"/><text x="1 9" y="9" rotate="5" font-size="8" font-family="'A', serif" text-decoration="underline" letter-spacing="1">ab
   <tspan dy="1ex" textLength="20" baseline-shift="sub" direction="rtl" unicode-bidi="embed">c א</tspan><textPath href="#p" startOffset="10%">def</textPath></text>
   <foreignObject width="20" height="20"><p xmlns="http://www.w3.org/1999/xhtml" style="line-height: 1.5">g h</p></foreignObject>`,
  `<foreignObject width="30" height="30"><div xmlns="http://www.w3.org/1999/xhtml" style="display: flex; flex-wrap: wrap; gap: 1px; font: 4px/1.2 serif">
   <table border="1" style="width: 50%; flex: 2 1 9px"><tr><td colspan="2" rowspan="2" style="padding: 1px; text-shadow: 1px 1px 1px">a <u>gy</u></td></tr></table>
   <ol start="3" style="margin: -1px auto; background: repeating-conic-gradient(red, tan 9deg) 1px 2px / 9px; border: 2px dashed; border-radius: 30%"><li style="word-break: break-all">b<sup>c</sup></li></ol>
   <p style="position: absolute; inset: 1px 9%; white-space: pre-wrap; tab-size: 2; box-shadow: 1px 1px 2px; background: radial-gradient(9px at 1px 2px, red 1px, blue)">d\te</p></div></foreignObject>`,
  `<image width="9" height="20" preserveAspectRatio="xMinYMid slice" href="${dataUrl("image/webp", storedFile("lossless.webp"))}"/>
   <image x="9" width="9" href="data:image/svg+xml,%3Csvg viewBox='0 0 2 2'%3E%3Ccircle r='1'/%3E%3C/svg%3E"/>`,
];

const ROOT = 'width="2em" height="30" viewBox="0 0 32 30" style="background: tan"';
const PROLOG =
  '<?xml version="1.0" encoding="ISO-8859-1"?><!DOCTYPE svg [<!ENTITY a "b"><!ENTITY c "<g>&a;</g>">]><!-- d -->';
const mutantMarkup = textMutator([PROLOG + svg(ROOT, "&c;"), ...CONTENTS.map((content) => svg(ROOT, content))]);

const VALUE = /(?<==")[^"]*(?=")|(?<=<style>)[^<]*/g;
const mutators = new Map();

/** Most changes to markup leave it malformed, so these stay inside its values. */
function mutantValues(dice) {
  const markup = svg(ROOT, dice.pick(CONTENTS) + (dice.oneIn(3) ? dice.pick(CONTENTS) : ""));
  return markup.replace(VALUE, (value) => {
    if (value.startsWith("http") || !dice.oneIn(12)) return value;
    if (!mutators.has(value)) mutators.set(value, textMutator([value]));
    return mutators
      .get(value)(dice)
      .replace(/[<&"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  });
}

function make(dice) {
  if (!dice.oneIn(4)) return Buffer.from(mutantValues(dice));
  if (dice.oneIn(10)) return mutateBytes(dice, gzipSync(mutantValues(dice)));
  return dice.oneIn(10) ? Buffer.from(`\ufeff${mutantMarkup(dice)}`, "utf16le") : Buffer.from(mutantMarkup(dice));
}

async function use(file) {
  const ctx = createCanvas(48, 48).getContext("2d");
  ctx.drawImage(await loadImage(file), 0, 0, 48, 45);
  ctx.getImageData(0, 0, 1, 1);
}

const REFUSAL =
  /^(Cannot decode the (SVG|gzip) image|Unsupported image type|The \w+ image of|A (shape|stroke) is limited)/;

fuzz("SVG", { make, use, isRefusal: (error) => REFUSAL.test(error.message) });
