// A static file server on loopback, for scripts/serve, the browser tests and the benchmarks.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
};

/**
 * @param {{ root: string, port?: number, folder?: string, read?: (path: string) => Promise<Buffer>, movedTo?: () => string | undefined }} options
 *   `folder` is where the site appears; `read` lets a caller stand between the server and the disk.
 *   While `movedTo` gives an address, every request is redirected there.
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export function serve({ root, port = 0, folder = "/", read = readFile, movedTo }) {
  /** @type {Map<string, { plain: Buffer, packed: Buffer }>} */
  const compressed = new Map();
  const server = createServer(async (request, response) => {
    try {
      const path = normalize(decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname));
      if (!path.startsWith(folder)) throw new Error("outside the site");
      const home = movedTo?.();
      if (home) return void response.writeHead(301, { Location: home + path.slice(folder.length) }).end();
      const file = join(root, path.slice(folder.length), path.endsWith("/") ? "index.html" : "");
      const plain = await read(file);
      if (!compressed.get(file)?.plain.equals(plain)) compressed.set(file, { plain, packed: gzipSync(plain, { level: 9 }) });
      const packed = request.headers["accept-encoding"]?.includes("gzip") && compressed.get(file)?.packed;
      if (packed) response.setHeader("Content-Encoding", "gzip");
      response.setHeader("Content-Type", TYPES[extname(file)] ?? "application/octet-stream");
      response.end(packed || plain);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  return new Promise((resolve, reject) => {
    server.on("error", reject).listen(port, "127.0.0.1", () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({ url: `http://127.0.0.1:${address.port}${folder}`, close: () => server.close().closeAllConnections() });
    });
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const root = process.argv[2];
  // If the port is taken, any free one will do.
  const { url } = await serve({ root, port: Number(process.argv[3]) }).catch(() => serve({ root }));
  console.log(`sarcheck is at ${url} (Ctrl+C stops it)`);
}
