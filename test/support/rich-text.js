export const MARKDOWN = `# Brewing

It's *easy*, **quick** and ~~dear~~: see [the guide](guide.html "Guide") or <https://tea.test/?a=1&b=2>.

![A pot](pot.png)

| Tea | Minutes |
| :-- | ------: |
| Assam | 4 |

\`\`\`js
if (water < 90) wait("&");
\`\`\`

> Warm the \`pot\` first.

3. Pour
4. Wait

- [x] Cups
- [ ] Milk

---
`;

/** HTML that calls hit() or requests /hit, in a browser or under a framework, if it is written as it is. */
export const ATTACKS = [
  "<script>hit()</script>",
  '<img src="/none.png" onerror="hit()">',
  '<a href=" jAva&#9;script:hit()">a</a>',
  '<svg onload="hit()"><a xlink:href="javascript:hit()"><text>a</text></a></svg>',
  '<iframe srcdoc="<script>parent.hit()</script>"></iframe>',
  '<details open ontoggle="hit()">a</details>',
  '<form action="/hit"><button formaction="javascript:hit()">a</button></form>',
  '<style>@import "/hit";</style><p style="background:url(/hit)">a</p>',
  '<noscript><p title="</noscript><img src=/none.png onerror=hit()>">',
  "<math><mtext><table><mglyph><style><img src=/none.png onerror=hit()>",
  '<b x-data x-init="hit()" @click="hit()" :title="hit()">a</b>',
  '<b v-if="hit()" v-on:click="hit()">a</b><component is="script">hit()</component>',
  "<p>{{ hit() }} {<x></x>{ hit() }} &#123;&#123; hit() }} {<!-- -->{ hit() }} {<input>{ hit() }}</p>",
  "<pre><code>{{ hit() }}</code></pre>",
  '<b hx-get="/hit" hx-trigger="load" data-hx-on:click="hit()">a</b>',
  '<b data-on-load="hit()" data-text="hit()" data-on-click="hit()">a</b>',
];
