// A PDF, written out in the language of ISO 32000, with a page for each thing that pdf.js draws in its own way.

const stream = (entries, body) => `<< ${entries} /Length ${body.length} >>\nstream\n${body}\nendstream`;

/** `sample` gives the bytes at a column and a row. */
function image(entries, columns, rows, sample) {
  const bytes = Array.from({ length: columns * rows }, (_, i) => sample(i % columns, Math.floor(i / columns))).flat();
  const hex = bytes.map((byte) => Math.round(byte).toString(16).padStart(2, "0")).join("");
  return stream(`/Subtype /Image /Height ${rows} /Filter /ASCIIHexDecode ${entries}`, `${hex}>`);
}

const ramp = (from, to) => `/Function << /FunctionType 2 /Domain [0 1] /N 1 /C0 [${from}] /C1 [${to}] >>`;
const font = (name) => `<< /Type /Font /Subtype /Type1 /BaseFont /${name} >>`;
const group = (body) =>
  stream("/Subtype /Form /BBox [0 0 300 200] /Group << /S /Transparency /CS /DeviceRGB >> /Resources @resources", body);
const tiling = (entries, body) =>
  stream(`/PatternType 1 /TilingType 1 /BBox [0 0 12 12] /XStep 12 /YStep 12 /Resources << >> ${entries}`, body);

const RGB = "/ColorSpace /DeviceRGB /BitsPerComponent 8";
const DISC = "150 20 m 230 20 230 180 150 180 c 70 180 70 20 150 20 c";

export const PAGES = {
  text: `BT /Sans 26 Tf 16 160 Td (Portable AVATAR) Tj /Serif 15 Tf 0 -26 Td [(Kerned: W) 80 (ater, o) 20 (ffice)] TJ
    0.7 0 0 rg /Mono 13 Tf 0 -22 Td 2 Tc (fixed 0123456789) Tj 0 Tc 1 Tr /Sans 34 Tf 0.9 0.2 -0.2 0.9 20 50 Tm (Outline) Tj ET
    q BT 7 Tr /Sans 64 Tf 160 20 Td (Clip) Tj ET /Axial sh Q`,
  images: `0.9 g 0 60 300 80 re f q 80 0 0 80 10 110 cm /Photo Do Q q 64 24 -24 64 130 100 cm /Photo Do Q
    q 80 0 0 80 210 110 cm /Faded Do Q q 16 0 0 16 20 30 cm /Photo Do Q
    q 0 0.3 0.7 rg 64 0 0 64 70 10 cm /Stencil Do Q q /Pattern cs /Checks scn 64 0 0 64 170 10 cm /Stencil Do Q`,
  "soft masks": `0.9 g 0 80 300 40 re f q /ByAlpha gs 0.8 0.1 0.2 rg 20 10 260 85 re f /Pattern cs /Sky scn 20 105 260 85 re f Q
    q /Multiplied gs 0.3 0 0 0.3 0 130 cm /Discs Do Q`,
  patterns: `/Pattern cs /Checks scn 10 110 90 80 re f /Tinted cs 0 0.5 0.3 /Dots scn 110 110 90 80 re f
    /Pattern CS /Sky SCN 10 w 1 j 220 120 m 280 130 l 240 180 l s
    q 10 10 130 90 re W n /Axial sh Q q 150 10 140 90 re W n /Radial sh Q`,
  "luminosity masks": "0.9 g 0 80 300 40 re f q /ByLuminosity gs 0.1 0.3 0.8 rg 20 20 260 160 re f Q",
};

/** `@name` is a reference to another of them. */
const OBJECTS = {
  catalog: "<< /Type /Catalog /Pages @pages >>",
  pages: `<< /Type /Pages /MediaBox [0 0 300 200] /Resources @resources /Count ${Object.keys(PAGES).length}
    /Kids [${Object.keys(PAGES)
      .map((_, i) => ` @page${i}`)
      .join("")}] >>`,
  resources: `<< /Font << /Sans ${font("Helvetica-Bold")} /Serif ${font("Times-Italic")} /Mono ${font("Courier")} >>
    /XObject << /Photo @photo /Faded @faded /Stencil @stencil /Discs @discs >>
    /ColorSpace << /Tinted [/Pattern /DeviceRGB] >>
    /Shading << /Axial @axial /Radial @radial >>
    /Pattern << /Checks @checks /Dots @dots /Sky << /PatternType 2 /Shading @axial >> >>
    /ExtGState << /Half << /ca 0.5 >> /Multiplied << /BM /Multiply /ca 0.8 >>
      /ByAlpha << /SMask << /S /Alpha /G @discs >> >> /ByLuminosity << /SMask << /S /Luminosity /G @discs >> >> >> >>`,
  photo: image(`/Width 48 ${RGB}`, 48, 48, (x, y) => [5 * x, 5 * y, 128 + 100 * Math.sin((x + y) / 8)]),
  faded: image(`/Width 8 ${RGB} /SMask @fade`, 8, 8, (x, y) => [255, 30 * x, 30 * y]),
  fade: image("/Width 40 /ColorSpace /DeviceGray /BitsPerComponent 8", 40, 40, (x, y) => 3 * (x + y)),
  stencil: image("/Width 16 /ImageMask true", 2, 16, (x, y) => (y & 4 ? 0xf0 >> x : 0x3c)),
  discs: group(`1 g /Half gs ${DISC} f 1 0 0 1 50 0 cm 1 0.6 0 rg ${DISC} f`),
  axial: `<< /ShadingType 2 /ColorSpace /DeviceRGB /Coords [0 0 300 100] /Extend [true true] ${ramp("1 0.8 0", "0 0.2 0.9")} >>`,
  radial: `<< /ShadingType 3 /ColorSpace /DeviceRGB /Coords [205 60 4 220 55 60] /Extend [true true] ${ramp("1 1 1", "0.6 0 0.4")} >>`,
  checks: tiling("/PaintType 1", "1 0.5 0 rg 0 0 6 6 re 6 6 6 6 re f"),
  dots: tiling("/PaintType 2 /Matrix [0.8 0.6 -0.6 0.8 0 0]", "6 1 m 11 6 l 6 11 l 1 6 l f"),
};

Object.values(PAGES).forEach((body, i) => {
  OBJECTS[`page${i}`] = `<< /Type /Page /Parent @pages /Contents @body${i} >>`;
  OBJECTS[`body${i}`] = stream("", body);
});

export function makePdf() {
  const names = Object.keys(OBJECTS);
  let file = "%PDF-1.7\n";
  let table = `xref\n0 ${names.length + 1}\n0000000000 65535 f \n`;
  for (const [i, text] of Object.values(OBJECTS).entries()) {
    table += `${`${file.length}`.padStart(10, "0")} 00000 n \n`;
    file += `${i + 1} 0 obj\n${text.replace(/@(\w+)/g, (_, name) => `${names.indexOf(name) + 1} 0 R`)}\nendobj\n`;
  }
  const trailer = `trailer\n<< /Size ${names.length + 1} /Root 1 0 R >>\nstartxref\n${file.length}\n%%EOF\n`;
  return new TextEncoder().encode(file + table + trailer);
}
