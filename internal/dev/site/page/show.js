"use strict";

// These functions turn the engine's output into elements. Text is only ever added as
// text, and a drawing is shown as an image, so nothing from a model or a link can run.

const byId = id => document.getElementById(id);

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function mathElement({ tag, attributes = {}, text = "", children = [] }) {
  const made = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(text, ...children.map(mathElement));
  return made;
}

// messageBox shows what the command said. A place in the model gets a button that leads there.
function messageBox(messages) {
  if (!messages) return "";
  const box = element("div", { className: "message" }, element("pre", {}, messages.replace(/^exact: /, "")));
  const place = messages.match(/model\.exact:(\d+):(\d+)/);
  if (place) {
    box.append(element("button", { onclick: () => pointAt(Number(place[1]), Number(place[2])) }, `Go to line ${place[1]}`));
  }
  return box;
}

function pointAt(line, column) {
  const editor = byId("model");
  const lines = editor.value.split("\n");
  const before = [...lines.slice(0, line - 1), [...lines[line - 1] ?? ""].slice(0, column - 1).join("")].join("\n");
  const word = editor.value.slice(before.length).match(/^[\p{L}\d_']+|^./u)?.[0] ?? "";
  editor.focus();
  editor.setSelectionRange(before.length, before.length + word.length);
}

function copyButton(label, text, button = element("button", {}, label)) {
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(text());
      button.textContent = "Copied";
      setTimeout(() => { button.textContent = label; }, 1500);
    } catch {
      prompt("Copy this:", text()); // a page that is not served securely has no clipboard
    }
  };
  return button;
}

function drawingImage(svg, generation) {
  const address = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  return element("img", { src: address, alt: `The graph at generation ${generation}`, onload: () => URL.revokeObjectURL(address) });
}

// valueTable has a row for each generation. A long value is cut in the middle, and says so.
function valueTable(results, index) {
  const longest = 40;
  const names = [...new Set(results.map(r => r.quantity))];
  const cell = result => {
    if (!result) return element("td");
    const text = result.too_large ? "too large" : (result.approximate ? "≈ " : "") + result.value;
    if (text.length <= longest) return element("td", {}, text);
    const part = digits => digits.length <= longest / 2 ? digits : `${digits.slice(0, 6)}…(${digits.length - 12} more)…${digits.slice(-6)}`;
    return element("td", { title: text }, text.split("/").map(part).join("/"));
  };
  const row = g => element("tr", {}, element("td", {}, g), ...names.map(name => cell(results.find(r => r.g === g && r.quantity === name))));
  const heading = element("tr", {}, ...[index, ...names].map(name => element("th", { scope: "col" }, name)));
  return element("table", {}, heading, ...[...new Set(results.map(r => r.g))].map(row));
}

function formulaBlock({ latex, math, words }) {
  if (!math) return element("p", {}, words);
  return element("div", { className: "formula" }, element("div", { tabIndex: 0 }, mathElement(math)), copyButton("Copy LaTeX", () => latex));
}

// verdictList is the command's own text, with each verdict in its colour.
function verdictList(text) {
  const parts = text.split(/^(proved|checked|refuted|undecided|skipped)\b/m);
  return element("pre", {}, ...parts.map((part, i) => i % 2 ? element("strong", { className: part }, part) : part));
}

function download(blob, name) {
  const address = URL.createObjectURL(blob);
  element("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60000);
}
