import { POLL_INTERVAL } from "../watch.js";

/** Where the preview's own files are. No file of the folder can be there, since hidden ones are not served. */
export const OWN_PATH = "/.html-splicer";

/** Where a page asks whether the files have changed. */
export const VERSION_PATH = `${OWN_PATH}/version`;

/** Where the script is that asks. It is a file, so that a page whose policy allows no inline script runs it too. */
export const SCRIPT_PATH = `${OWN_PATH}/reload.js`;

/** With this header, a request for the workbench does not wait for the page's data. */
export const HURRY_HEADER = "x-hurry";

/** Reloads the page once the version differs from the one that it was made from. */
export const RELOAD_SCRIPT = `{
  const version = new URL(document.currentScript.src).search.slice(1);
  const poll = async () => {
    const now = await fetch(location.origin + "${VERSION_PATH}").then((response) => response.text(), () => version);
    if (now === version) setTimeout(poll, ${POLL_INTERVAL});
    else location.reload();
  };
  poll();
}
`;
