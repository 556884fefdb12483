"use strict";

// The engine is the command exact itself. A Runner gives it command lines in a worker,
// shows its progress, and can stop it at once.

const engine = (async () => {
  const bytes = Uint8Array.from(atob(packedEngine.wasm), c => c.charCodeAt(0));
  const code = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(code).arrayBuffer());
})();

const workerAddress = URL.createObjectURL(new Blob([packedEngine.worker], { type: "text/javascript" }));

class Stopped extends Error {}

class Runner {
  #worker = null;
  #interrupt = null; // rejects the command that is running
  #job = null;
  #stage = "";

  // The panel holds a line of status and a button. onStop is told when the user presses that.
  constructor(panel, onStop) {
    this.panel = panel;
    panel.querySelector("button").onclick = () => {
      this.stop();
      onStop();
    };
  }

  // start replaces the current job with work, which is given a function that runs a command.
  async start(work) {
    this.stop();
    const job = this.#job = { started: Date.now() };
    const status = this.panel.querySelector("[role=status]");
    const clock = setInterval(() => {
      if (this.#job === job) status.textContent = `${Math.round((Date.now() - job.started) / 1000)} s, ${this.#stage}`;
    }, 1000);
    status.textContent = this.#stage = "working";
    this.panel.hidden = false;
    try {
      await work((args, files, wanted) => this.#run(job, args, files, wanted));
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
    } finally {
      clearInterval(clock);
      if (this.#job === job) this.stop();
    }
  }

  stop() {
    this.#job = null;
    this.panel.hidden = true;
    if (!this.#interrupt) return;
    this.#worker.terminate();
    this.#interrupt(new Stopped());
    this.#worker = this.#interrupt = null;
  }

  // #run gives {status, out, messages, file}, where file is the one that is wanted.
  async #run(job, args, texts = {}, wanted = null) {
    const module = await engine;
    if (this.#job !== job) throw new Stopped();
    const encode = text => typeof text === "string" ? new TextEncoder().encode(text) : text;
    const files = Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, encode(text)]));
    this.#worker ??= new Worker(workerAddress);
    this.#stage = args[0];
    return new Promise((resolve, reject) => {
      this.#interrupt = reject;
      this.#worker.onmessage = ({ data }) => {
        if (data.stage) {
          this.#stage = data.stage;
          return;
        }
        this.#interrupt = null;
        resolve(data);
      };
      this.#worker.postMessage({ module, args, files, wanted });
    });
  }
}
