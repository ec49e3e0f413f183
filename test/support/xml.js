import { TemplateBuilder } from "html-splicer";
import { SaxesParser } from "saxes";

/** A template of that name, made from a source and any further files. */
export function named(name, source, files = {}, options = undefined) {
  return new TemplateBuilder({ roots: new Map(Object.entries({ [name]: source, ...files })), ...options }).load(name);
}

/** The elements of a document in order, each with its own text. It throws if the XML or its namespaces have a fault. */
export function elementsOf(xml) {
  const parser = new SaxesParser({ xmlns: true });
  const [elements, open] = [[], []];
  const addText = (text) => {
    if (open.length > 0) open.at(-1).text += text;
  };
  parser.on("opentag", ({ name, attributes }) => {
    const values = Object.fromEntries(Object.values(attributes).map(({ name, value }) => [name, value]));
    open.push({ name, attributes: values, text: "" });
    elements.push(open.at(-1));
  });
  parser.on("closetag", () => open.pop());
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.write(xml).close();
  return elements;
}
