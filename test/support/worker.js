// Under the `worker` condition the package uses the platform's DOMParser, which Node lacks.
import { JSDOM, VirtualConsole } from "jsdom";

globalThis.DOMParser = new JSDOM("", { virtualConsole: new VirtualConsole() }).window.DOMParser;
