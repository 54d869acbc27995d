// Fetch one of the site's files. The server is always asked whether it has changed, since a site may be written again.
export async function fetchFile(name) {
  const response = await fetch(name, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${name}: ${response.status}`);
  return response;
}

// Fetch a gzip file. Its name ends in .bin, because some servers would unzip a .gz on the way and some would not.
export async function fetchUnzipped(name) {
  const response = await fetchFile(name);
  return new Response(response.body.pipeThrough(new DecompressionStream("gzip")));
}
