// Shows a record's broader, related and shared-subdivision subjects on a catalogue's own page.
//
// It reads the record's subjects from the page, asks the public API of the site that served it,
// and adds plain lists that take the page's style. docs/embedding.md has its attributes.
(() => {
  "use strict";

  const script = document.currentScript;
  const options = script.dataset;
  const api = new URL("api/v1/", script.src);
  const MOST_SUBJECTS = 8;
  const most = Number(options.limit) || 6;
  // Where Koha and VuFind put a record's subjects, and the elements that hold them all.
  const SUBJECTS = ".results_summary.subjects a:not(.authlink), .subject-line";
  const HOLDERS = ".results_summary.subjects, .truncate-subjects";
  const CAPTIONS = {
    en: { name: "More subjects", broader: "Broader subjects", related: "Related subjects", shared: "Subjects with the same subdivisions" },
    el: { name: "Περισσότερα θέματα", broader: "Ευρύτερα θέματα", related: "Σχετικά θέματα", shared: "Θέματα με τις ίδιες υποδιαιρέσεις" },
  };

  const bare = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toUpperCase().replace(/[^\p{L}\p{N}+#]+/gu, " ").trim();
  const partsOf = (text) => text.split(/--|\s[>—›]\s/).map((part) => part.replace(/\s+/g, " ").trim()).filter(Boolean);

  async function get(path, parameters = {}) {
    const url = new URL(path, api);
    url.search = new URLSearchParams(parameters);
    const response = await fetch(url, { credentials: "omit" });
    if (!response.ok) throw new Error(`${url}: ${response.status}`);
    return response.json();
  }

  // The heading that the subject is or, failing that, the longest that it begins with.
  async function find(parts) {
    for (let length = parts.length; length; length--) {
      const text = parts.slice(0, length).join("--");
      const { items } = await get("headings", { q: text, limit: 5, facets: 0 });
      for (const hit of items) {
        const named = [hit, hit.matched].find((one) => one && bare(one.label) === bare(text));
        if (named) return { id: hit.id, lang: named.lang };
      }
    }
    return null;
  }

  // Labels come in the language of the record's own subject, since that is what the catalogue finds.
  async function around(parts) {
    const found = await find(parts);
    if (!found) return null;
    const read = (id, path = "", more = {}) => get(`headings/${id}${path}`, { lang: found.lang, ...more });
    const heading = await read(found.id);
    const main = heading.main.heading ? await read(heading.main.heading.id) : { broader: [], related: [] };
    const shared = heading.subdivisions.length ? (await read(found.id, "/sharing", { limit: most })).items : [];
    const broader = [heading.base, ...heading.broader, ...main.broader].filter(Boolean);
    return { id: heading.id, broader, related: [...heading.related, ...main.related], shared };
  }

  function element(tag, properties, ...children) {
    const own = Object.assign(document.createElement(tag), properties);
    own.append(...children);
    return own;
  }

  function address(ref, search) {
    const isWeb = search && /^https?:$/.test(new URL(search, location.href).protocol);
    return isWeb ? search.replaceAll("{heading}", encodeURIComponent(ref.label)) : new URL(`../../headings/${ref.id}`, api);
  }

  // One from each subject in turn, so that the first subject does not fill the list.
  function inTurn(lists, seen) {
    const chosen = [];
    for (let at = 0; lists.some((list) => list[at]); at++) {
      for (const ref of lists.map((list) => list[at])) {
        if (ref && !seen.has(ref.id) && chosen.length < most) chosen.push(ref) && seen.add(ref.id);
      }
    }
    return chosen;
  }

  async function show() {
    const subjects = [...document.querySelectorAll(options.subjects || SUBJECTS)];
    if (!subjects.length) return;
    const asked = subjects.slice(0, MOST_SUBJECTS).map((one) => around(partsOf(one.textContent)));
    const found = (await Promise.allSettled(asked)).map((one) => one.value).filter(Boolean);
    const search = options.search || (found.length && (await get("")).catalogue_url);
    const lang = (options.lang || document.documentElement.lang).slice(0, 2) === "el" ? "el" : "en";
    const seen = new Set(found.map((one) => one.id));
    const groups = ["broader", "related", "shared"].flatMap((name) => {
      const refs = inTurn(found.map((one) => one[name]), seen);
      const items = refs.map((ref) => element("li", {}, element("a", { href: address(ref, search), lang: ref.lang }, ref.label)));
      return items.length ? [element("div", { className: `headings-${name}` }, element("strong", {}, CAPTIONS[lang][name]), element("ul", {}, ...items))] : [];
    });
    if (!groups.length) return;
    const box = element("nav", { className: "headings-embed", lang, ariaLabel: CAPTIONS[lang].name }, ...groups);
    const last = subjects.at(-1);
    const target = options.target && document.querySelector(options.target);
    if (target) target.append(box);
    else (last.closest(HOLDERS) ?? last.closest("ul, ol, p") ?? last).after(box);
  }

  // The catalogue's page must work as before when the vocabulary cannot be reached.
  const start = () => show().catch((error) => console.warn(error));
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
  else start();
})();
