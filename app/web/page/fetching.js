// The site's top directory. The scripts are one level below it.
export const SITE = new URL("..", import.meta.url);

const browsersFetch = fetch.bind(globalThis); // worker.js replaces the global one

// Fetch one of the site's files. The server is always asked whether it has changed, since a site may be written again.
export async function fetchFile(name) {
  const address = new URL(name, SITE);
  const failed = (reason) => new Error(`${address.pathname} could not be loaded (${reason})`);
  const response = await browsersFetch(address, { cache: "no-cache" }).catch(() => {
    throw failed("no connection");
  });
  if (!response.ok) throw failed(`status ${response.status}`);
  return response;
}

// Fetch a gzip file. Its name ends in .bin, because some servers would unzip a .gz on the way and some would not.
export async function fetchUnzipped(name) {
  const response = await fetchFile(name);
  return new Response(response.body.pipeThrough(new DecompressionStream("gzip")));
}
