// A folder in memory, behind the few calls of Node's "fs" that Go makes for its files.
// Each run of the command gets a new one. Descriptors 1 and 2 are its two outputs.

class Folder {
  constants = { O_WRONLY: 1, O_RDWR: 2, O_CREAT: 64, O_EXCL: 128, O_TRUNC: 512, O_APPEND: 1024, O_DIRECTORY: 65536 };
  #files = new Map();
  #opened = [0, 1, 2].map(() => ({ file: { parts: [] }, position: 0 }));

  constructor(contents) {
    this.#files.set("", { isFolder: true, parts: [] });
    for (const [name, bytes] of Object.entries(contents)) {
      this.#files.set(name, { parts: [bytes], id: this.#files.size });
    }
  }

  // Go passes a callback last. These methods return their result, or throw an error's code.
  install() {
    globalThis.fs.constants = this.constants;
    globalThis.fs.writeSync = (fd, bytes) => this.write(fd, bytes, 0, bytes.length);
    for (const name of ["open", "close", "read", "write", "stat", "lstat", "fstat", "readdir", "rename", "unlink", "fchmod"]) {
      globalThis.fs[name] = (...args) => {
        const callback = args.pop();
        let result;
        try {
          result = this[name](...args);
        } catch (code) {
          return callback({ code });
        }
        callback(null, result);
      };
    }
  }

  output(fd) { return new Blob(this.#opened[fd].file.parts); }
  contents(name) { return this.#files.has(name) ? new Blob(this.#files.get(name).parts) : null; }

  static #name(path) { return path.split("/").filter(part => part !== "" && part !== ".").join("/"); }

  #find(path) {
    const file = this.#files.get(Folder.#name(path));
    if (!file) throw "ENOENT";
    return file;
  }

  #describe(file) {
    const size = file.parts.reduce((sum, part) => sum + part.length, 0);
    return {
      dev: 1, ino: file.id ?? 0, mode: file.isFolder ? 0o40755 : 0o100644, nlink: 1, uid: 0, gid: 0, rdev: 0,
      size, blksize: 4096, blocks: 0, atimeMs: 0, mtimeMs: 0, ctimeMs: 0, isDirectory: () => Boolean(file.isFolder),
    };
  }

  open(path, flags) {
    if (flags & this.constants.O_CREAT) this.#files.set(Folder.#name(path), { parts: [], id: -this.#opened.length });
    return this.#opened.push({ file: this.#find(path), position: 0 }) - 1;
  }

  // Only the files that the page supplies are read, and those are in one part.
  read(fd, buffer, offset, length) {
    const opened = this.#opened[fd];
    const bytes = (opened.file.parts[0] ?? new Uint8Array()).subarray(opened.position, opened.position + length);
    buffer.set(bytes, offset);
    opened.position += bytes.length;
    return bytes.length;
  }

  write(fd, buffer, offset, length) {
    this.#opened[fd].file.parts.push(buffer.slice(offset, offset + length));
    return length;
  }

  rename(from, to) {
    this.#files.set(Folder.#name(to), this.#find(from));
    this.unlink(from);
  }

  stat(path) { return this.#describe(this.#find(path)); }
  lstat(path) { return this.stat(path); }
  fstat(fd) { return this.#describe(this.#opened[fd].file); }
  readdir() { return [...this.#files.keys()].filter(Boolean); }
  unlink(path) { this.#files.delete(Folder.#name(path)); }
  close() {}
  fchmod() {}
}
