// Those that Chromium would take time to finish. conformance/svg has it draw the others.
import { expect, test } from "vitest";
import { draw, edgesOf } from "../testing/drawing.ts";

const leftOf = (content) => edgesOf(draw(content))?.[0];

test.each([
  ["go 9s forwards", 20],
  ["9s", 2],
  ["go 9s", 2],
  ["go 9s infinite forwards", 2],
  ["1s 2s both reverse go", 10],
  ["go 1s 2 alternate forwards", 10],
  ["go 1s 1.5 linear forwards", 15],
  ["go 1s paused", 10],
  ["go 1s 1s paused", 2],
  ["go 1s forwards, half 1s forwards", 20],
  ["half 1s 0.5 forwards", 30],
  ["var(--motion)", 20],
  ["go 1s forwards; x: 5px !important", 5],
])("animation: %s rests at %d", (value, left) => {
  const frames = "@keyframes go { from { x: 10px } to { x: 20px } } @-webkit-keyframes half { 50% { x: 30px } }";
  const rect = `<rect x="2" width="4" height="4" style="--motion: go 1s both; animation: ${value}"/>`;
  expect(leftOf(`<style>${frames}</style>${rect}`)).toBe(left);
});

const animate = (attributes) => `<animate attributeName="x" dur="1s" ${attributes}/>`;

test.each([
  [animate('to="20" fill="freeze"'), 20],
  [animate('to="20"'), 2],
  [animate('to="20" fill="freeze" repeatCount="indefinite"'), 2],
  [animate('to="20" fill="freeze" begin="click"'), 2],
  [animate('by="5" fill="freeze"'), 7],
  [animate('values="0;10;30;" keyTimes="0;0.8;1" end="0.4s" fill="freeze"'), 5],
  [animate('from="0" to="6" repeatCount="3" accumulate="sum" additive="sum" fill="freeze"'), 20],
  [animate('to="9" begin="a.end + 1s" fill="freeze"') + animate('id="a" to="20" begin="00:05" fill="freeze"'), 9],
  [animate('id="a" to="9" begin="0s;b.end" fill="freeze"') + animate('id="b" to="20" begin="a.end" fill="freeze"'), 2],
  ['<set attributeName="x" to="20" begin="3s"/>', 20],
  ['<set attributeName="x" to="20" dur="3s"/>', 2],
  ['<animateTransform attributeName="transform" type="scale" to="3" dur="1s" fill="freeze"/>', 6],
  ['<animateMotion path="M0 0L5 5H25" dur="1s" fill="freeze"/>', 27],
])("%s rests at %d", (animation, left) =>
  expect(leftOf(`<rect x="2" width="4" height="4">${animation}</rect>`)).toBe(left),
);
