"use strict";

// The page: what is typed becomes command lines, and their output is shown.

const stoppedNote = () => messageBox("Stopped. Any edit starts the work again.");
const results = new Runner(byId("working"), () => byId("formulas").append(stoppedNote()));
const verdicts = new Runner(byId("checking"), () => byId("verdicts").replaceChildren(messageBox("Stopped.")));

const fields = ["model", "quantities", "claims"]; // those that a link carries
let outline = null; // what the engine last said of the model
let checked = null; // the command behind the verdicts on show

const modelFiles = () => ({ "model.exact": byId("model").value });
const settings = () => [...byId("parameters").querySelectorAll("input")].map(box => `--param=${box.name}=${box.value || box.placeholder}`);
const claimSettings = () => byId("symbolic").checked && !outline?.needsValues ? [] : settings();

// quantities splits at the commas that are in no bracket.
function quantities() {
  const names = [""];
  let depth = 0;
  for (const c of byId("quantities").value) {
    depth += "([".includes(c) - ")]".includes(c);
    if (c === "," && depth === 0) names.push("");
    else names[names.length - 1] += c;
  }
  return names.map(name => name.trim()).filter(Boolean);
}

const solving = () => ({ args: ["solve", "model.exact", ...claimSettings()], operands: quantities(), files: modelFiles() });
const runCommand = (run, { args, operands, files }, flags, wanted) => run([...args, ...flags, "--", ...operands], files, wanted);

// showOutline fits the controls to the model, and keeps the values that the user has set.
function showOutline() {
  const old = [...byId("parameters").querySelectorAll("label")];
  const control = ({ name, range, example }) => {
    const label = old.find(l => l.title === range) ?? element("label", { title: range }, `${name} = `, element("input", { name, oninput: refreshSoon }));
    label.querySelector("input").placeholder = example;
    return label;
  };
  const wanted = outline.params.map(control);
  if (wanted.length !== old.length || wanted.some((label, i) => label !== old[i])) byId("parameters").replaceChildren(...wanted);
  byId("binding").hidden = wanted.length === 0 || outline.needsValues;
  byId("quantities").placeholder = outline.usual.join(", ");
  byId("names").textContent = outline.quantities.join(", ");
  byId("graph").hidden = !outline.hasGraph;
  Object.assign(byId("generation"), { min: outline.first, placeholder: outline.first + 2 });
}

async function showDrawing(run) {
  const g = byId("generation").value || byId("generation").placeholder;
  const { status, out, messages } = await run(["draw", "model.exact", `--generation=${g}`, ...settings()], modelFiles());
  byId("drawing").replaceChildren(status === 0 ? drawingImage(out, g) : messageBox(messages));
}

async function showValues(run) {
  const range = `--generation=${outline.first}..${outline.first + 3}`;
  const { out, messages } = await run(["eval", "model.exact", "--format=json", range, ...settings(), "--", ...quantities()], modelFiles());
  byId("values").replaceChildren(out ? valueTable(JSON.parse(out).results, outline.index) : "", messageBox(messages));
}

async function showFormulas(run) {
  const { out, messages } = await runCommand(run, solving(), ["--format=latex"]);
  const typeset = await run(["typeset", "formulas.tex"], { "formulas.tex": out });
  byId("formulas").replaceChildren(...JSON.parse(typeset.out).map(formulaBlock), messageBox(messages));
  byId("formula-certificates").hidden = !out;
}

function refresh() {
  return results.start(async run => {
    // Results of another model must never stand beside this text.
    for (const id of ["drawing", "values", "formulas"]) byId(id).replaceChildren();
    byId("formula-certificates").hidden = true;
    const { status, out, messages } = await run(["outline", "model.exact", "--", ...quantities()], modelFiles());
    byId("fault").replaceChildren(messageBox(messages));
    if (status !== 0) return;
    outline = JSON.parse(out);
    showOutline();
    if (outline.hasGraph) await showDrawing(run);
    await showValues(run);
    await showFormulas(run);
  });
}

let pause = 0;

// refreshSoon waits for a pause in the typing.
function refreshSoon() {
  clearTimeout(pause);
  pause = setTimeout(refresh, 350);
  verdicts.stop();
  byId("verdicts").replaceChildren();
  byId("claim-certificates").hidden = true;
}

function check(flags, operands, files = {}) {
  checked = { args: ["check", "model.exact", ...claimSettings(), ...flags], operands, files: { ...files, ...modelFiles() } };
  return verdicts.start(async run => {
    byId("verdicts").replaceChildren();
    const { out, messages } = await runCommand(run, checked, byId("explain").checked ? ["--explain"] : []);
    byId("verdicts").replaceChildren(verdictList(out), messageBox(messages));
    byId("claim-certificates").hidden = !out;
  });
}

// checkClaims takes a line for a claim, or a whole LaTeX display. Without any, it checks the model's own.
function checkClaims() {
  const claims = byId("claims").value.match(/\\begin\{([\w*]+)\}[^]*?\\end\{\1\}.*|\\\[[^]*?\\\].*|\$\$[^]*?\$\$.*|\S.*/g);
  return check([], claims ?? []);
}

async function checkManuscript(list) {
  const files = {};
  let main = list[0]?.name;
  for (const file of list) {
    files[file.name] = new Uint8Array(await file.arrayBuffer());
    if ((await file.text()).includes("\\begin{document}")) main = file.name;
  }
  if (main) await check([`--tex=${main}`], [], files);
}

function offerCertificates(panel, command) {
  for (const button of panel.querySelectorAll("button")) {
    button.onclick = () => verdicts.start(async run => {
      const name = `certificate.${button.value}`;
      const { file, messages } = await runCommand(run, command(), [`--certificate=${name}`], name);
      panel.querySelector(".message")?.remove();
      panel.append(messageBox(messages));
      if (file) download(file, name);
    });
  }
}

function link() {
  const filled = fields.filter(id => byId(id).value).map(id => [id, byId(id).value]);
  return `${location.href.split("#")[0]}#${new URLSearchParams(filled)}`;
}

function followLink() {
  const carried = new URLSearchParams(location.hash.slice(1));
  if (!carried.has("model")) return false;
  for (const id of fields) byId(id).value = carried.get(id) ?? "";
  return true;
}

async function openBuiltIn(run, name) {
  byId("model").value = (await run(["models", name])).out;
  byId("generation").value = "";
  // As mere text, a model shows all that it defines. Most have only the usual quantities anyway.
  const [own, builtIn] = [await run(["outline", "model.exact"], modelFiles()), await run(["outline", name])].map(r => JSON.parse(r.out).usual);
  byId("quantities").value = own.length > builtIn.length ? builtIn.join(", ") : "";
}

function edited() {
  history.replaceState(null, "", link());
  refreshSoon();
}

for (const id of ["model", "quantities"]) byId(id).oninput = edited;
for (const id of ["generation", "symbolic"]) byId(id).oninput = refreshSoon;
byId("check").onclick = checkClaims;
byId("claims").onkeydown = event => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) checkClaims();
};
byId("catalogue").onchange = ({ target }) => target.value && results.start(async run => {
  await openBuiltIn(run, target.value);
  edited();
});
byId("manuscript").onchange = async ({ target }) => {
  await checkManuscript([...target.files]);
  target.value = ""; // so that the same file can be chosen again, once it is corrected
};
document.ondragover = event => {
  if (event.dataTransfer.types.includes("Files")) event.preventDefault();
};
document.ondrop = event => {
  if (event.dataTransfer.files.length === 0) return;
  event.preventDefault();
  checkManuscript([...event.dataTransfer.files]);
};
window.onhashchange = () => followLink() && refreshSoon();
copyButton("Copy a link", link, byId("link"));
offerCertificates(byId("claim-certificates"), () => checked);
offerCertificates(byId("formula-certificates"), solving);

// The catalogue has a runner to itself, so that early typing does not cancel it.
new Runner(byId("checking").cloneNode(true), () => {}).start(async run => {
  if (!followLink() && !byId("model").value) await openBuiltIn(run, "gasket");
  refresh();
  const { models } = JSON.parse((await run(["models", "--format=json"])).out);
  byId("catalogue").append(...models.map(({ name, summary }) => element("option", { title: summary }, name)));
});
