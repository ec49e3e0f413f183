import { COMMAND, folder, start } from "./helpers.js";

/** Starts the preview on a folder of these files, or on one below it. `get` gives a response without the reload script. */
export async function previewOf(files, below = ".") {
  const root = folder({ "package.json": '{ "type": "module" }', ...files });
  const url = await start([COMMAND, "preview", below, "--port", "0"], { cwd: root });
  const get = async (path) => {
    const response = await fetch(url + path);
    return { status: response.status, body: (await response.text()).split('<script src="http')[0] };
  };
  return { root, url, get, html: async (path) => (await get(path)).body };
}
