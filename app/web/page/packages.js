// Unpacks the site's Python packages into Pyodide. Python's own tarfile would take many times longer.
import { fetchUnzipped } from "./fetching.js";

const BLOCK = 512;

export async function fetchPackages() {
  const response = await fetchUnzipped("packages.bin");
  return new Uint8Array(await response.arrayBuffer());
}

// Write the files of a ustar archive under /app. Each has a header of one block, with fields at fixed places.
export function unpack(tar, FS) {
  const decoder = new TextDecoder();
  for (let at = 0; tar[at]; ) {
    const field = (start, length) => decoder.decode(tar.subarray(at + start, at + start + length)).split("\0")[0];
    const path = ["/app", field(345, 155), field(0, 100)].filter(Boolean).join("/");
    const size = parseInt(field(124, 12), 8);
    FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    FS.writeFile(path, tar.subarray(at + BLOCK, at + BLOCK + size));
    at += BLOCK + Math.ceil(size / BLOCK) * BLOCK;
  }
}
