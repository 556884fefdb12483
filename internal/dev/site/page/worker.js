// The worker runs one command line for each message, and answers with its outputs.

globalThis.process.cwd = () => "/";
globalThis.showStage = stage => postMessage({ stage });

onmessage = async ({ data: { module, args, files, wanted } }) => {
  const folder = new Folder(files);
  folder.install();

  // The arguments go by a global, since Go's loader has room for only a few kilobytes of them.
  globalThis.commandLine = args;
  const go = new Go();
  let status = 0;
  go.exit = code => { status = code; };
  try {
    await go.run(await WebAssembly.instantiate(module, go.importObject));
    const [out, messages] = await Promise.all([folder.output(1).text(), folder.output(2).text()]);
    postMessage({ status, out, messages, file: folder.contents(wanted ?? "none") });
  } catch (error) {
    postMessage({ status: 2, out: "", messages: `The browser ended the work: ${error}` });
  }
};
