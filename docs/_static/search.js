// Sphinx's search finds pages. This leads each result to the passage that answers it best.
(() => {
  const PASSAGES = "article :is(h1, h2, h3, h4, dt, p, pre)";
  const MOST_LETTERS = 240;
  const scores = new Map();

  function goToPassage() {
    const number = location.hash.match(/^#passage=(\d+)$/)?.[1];
    const passage = document.querySelectorAll(PASSAGES)[number];
    passage?.classList.add("found");
    passage?.scrollIntoView({ behavior: "instant" });
  }

  /** A heading or a term is read with the paragraph under it, and its own words count for more. */
  function bestPassage(page, wanted) {
    const stemmer = new Stemmer();
    const passages = [...page.querySelectorAll(PASSAGES)].map((element) => {
      const text = element.textContent.replace("¶", "");
      const words = splitQuery(text.toLowerCase());
      const stems = new Set(words.map((word) => stemmer.stemWord(word)));
      return { text, stems, isTitle: /^(H\d|DT)$/.test(element.tagName), length: words.length };
    });
    const scored = passages.map(({ text, stems, isTitle, length }, number) => {
      const under = isTitle ? passages[number + 1] : null;
      const own = wanted.filter((stem) => stems.has(stem)).length;
      const all = wanted.filter((stem) => stems.has(stem) || under?.stems.has(stem)).length;
      const closeness = own / (length + 1); // under 1, so it only breaks ties
      const score = own && 2 * all + (isTitle && own === all ? 1 : 0) + closeness;
      return { number, score, text: `${text} ${under?.text ?? ""}`.trim() };
    });
    return scored.reduce((best, one) => (one.score > best.score ? one : best), { score: 0 });
  }

  /** Results of this kind trade places by their passages. Those for a title or a class stay put. */
  function lead(result, { number, score }) {
    result.querySelector("a").hash = `passage=${number}`;
    scores.set(result, score);
    const all = [...result.parentElement.children];
    const ranked = all.filter((one) => scores.has(one));
    ranked.sort((a, b) => scores.get(b) - scores.get(a));
    result.parentElement.append(...all.map((one) => (scores.has(one) ? ranked.shift() : one)));
  }

  function improveResults() {
    const plainSummary = Search.makeSearchSummary;
    Search.makeSearchSummary = (html, stems, anchor) => {
      const best =
        !anchor && bestPassage(new DOMParser().parseFromString(html, "text/html"), [...stems]);
      if (!best.score) return plainSummary(html, stems, anchor);
      const textContent = best.text.slice(0, MOST_LETTERS) + (best.text[MOST_LETTERS] ? "…" : "");
      const summary = Object.assign(document.createElement("p"), {
        className: "context",
        textContent,
      });
      queueMicrotask(() => lead(summary.parentElement, best)); // Sphinx has placed it by then
      return summary;
    };
  }

  if (typeof Search !== "undefined") improveResults();
  goToPassage();
})();
