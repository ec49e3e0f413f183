import { TemplateBuilder, trusted } from "html-splicer";

/** Renders many different templates and shapes of data, so that the runtime is not tuned to the timed pages. */
export function renderManyTemplates() {
  const builder = new TemplateBuilder({ globals: { site: { name: "Shop" } } });
  const layout = builder.newTemplate(
    '<title sub="site.name"></title><main sub="page.content"></main><ul ins="nav.item?"></ul>',
  );
  for (let variant = 0; variant < 200; variant++) {
    const [key, list] = [`key${variant}`, `list${variant % 17}`];
    const page = builder.newTemplate(`<div bind="content"><h1 sub="${key} | upper"></h1><pre sub="note?">–</pre>
      <a each="item in ${list}" if="item.${key} or not $first" sub:href="/p/{item.${key}}" sub:class.odd="$odd" sub="item.${key}"></a>
      <p sub:style="width:{width}%" sub:hidden="hidden" sub:title="${key}" sub="{${key}} of {width}"></p><i sub="extra"></i>
      <form fields="form"><input name="q"><input type="checkbox" name="c"></form><img src="a.png" sub:src="image?"></div>`);
    const items = ["a<b", 7, "é😀", "long text ".repeat(20)].map((value) => ({ [key]: value }));
    const data = {
      [key]: "text",
      [list]: variant % 2 ? items : new Set(items),
      width: variant / 2,
      hidden: variant % 3 === 0,
      extra: [trusted("<b>!</b>"), null, new Date(0)][variant % 3],
      form: variant % 2 ? { q: "x" } : new URLSearchParams("c=on"),
    };
    for (let turn = 0; turn < 25; turn++) {
      page.renderBytes(data, turn % 2 ? "/static" : undefined);
      page.render(new Map(Object.entries(data)));
      const whole = layout.sub("page", page.sub(data)).ins("nav", { item: turn });
      whole.getBytes();
      whole.getHTML("https://cdn.test/");
    }
  }
}
