// The workbench's forms. Each works without this script, a little more slowly.
"use strict";

(() => {
  const PAUSE_MS = 150;
  const SENDING_MS = 20000;
  // As in text/parts.py: the odd hyphen of `1945---History` closes an open date.
  const SEPARATOR = /(?<=[\d?]-)--|(?<![\d?])--|--(?!-)/;

  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const changed = (element) => element.dispatchEvent(new Event("change", { bubbles: true }));
  const reveal = (within) => all("[data-add], [data-remove], [data-tick-all]", within).forEach((b) => (b.hidden = false));

  // Rows

  function addRow(rows, before = rows.querySelector(":scope > noscript")) {
    const row = rows.querySelector(":scope > template").content.firstElementChild.cloneNode(true);
    reveal(row);
    before.before(row);
    return row;
  }

  document.addEventListener("click", ({ target }) => {
    const rows = target.closest("[data-rows]");
    if (target.matches("[data-add]")) {
      addRow(rows).querySelector("textarea, input:not(.code)").focus();
    } else if (target.matches("[data-remove]")) {
      target.closest(".row").remove();
      rows.querySelector("[data-add]").focus();
      changed(rows);
    } else if (target.matches("[data-tick-all]")) {
      all("[type=checkbox]", target.form).forEach((box) => (box.checked = true));
    }
  });

  // Pickers: an id holds only as long as the label that came with it.

  function setPicked(input, id) {
    const field = input.closest(".picker")?.querySelector("[type=hidden]");
    if (field) field.value = id;
  }

  document.addEventListener("suggestion", ({ target, detail }) => setPicked(target, detail.id));
  document.addEventListener("input", ({ target }) => setPicked(target, ""));

  // Attributes: a date is in EDTF, and a mark is yes or no.

  document.addEventListener("change", ({ target }) => {
    if (target.name !== "attribute_name") return;
    const among = (names) => target.closest("fieldset").dataset[names].split(" ").includes(target.value);
    const [value, scheme] = all("input", target.closest(".row"));
    if (["", "edtf"].includes(scheme.value)) scheme.value = among("dates") ? "edtf" : "";
    value.placeholder = among("dates") ? "1902-05-17, 1902~, 1902?" : "";
    value.setAttribute("list", among("marks") ? "answers" : "");
    if (among("marks")) value.value ||= "yes";
  });

  // The builder

  class Builder {
    constructor(root) {
      this.root = root;
      this.form = root.closest("form");
      this.rows = root.querySelector("[data-rows=part]");
      root.addEventListener("input", (event) => this.typed(event));
      root.addEventListener("change", () => this.askSoon());
      root.addEventListener("focusin", ({ target }) => this.aim(target));
      root.addEventListener("suggestion", ({ target, detail }) => this.place(target, detail.label, detail.kind));
      this.form.addEventListener("click", ({ target }) => {
        this.take(target.closest("[data-part]"));
        this.translate(target.closest("[data-translation]"));
      });
      this.ask();
    }

    // The address of a question about the heading, as far as the row before `end`.
    address(base, end) {
      const url = new URL(base, location.href);
      for (const field of all("input, select", this.root)) {
        if (field === end) break;
        url.searchParams.append(field.dataset.as ?? field.name, field.value);
      }
      return url;
    }

    aim(input) {
      if (input.name !== "part_text") return;
      input.dataset.base ??= input.dataset.suggest;
      input.dataset.suggest = this.address(input.dataset.base, input);
    }

    // Typing or pasting `--` begins the next subdivision.
    typed({ target, isComposing }) {
      const isPart = this.rows && ["main", "part_text"].includes(target.name);
      const mayGoOn = /[\d?]--$/.test(target.value);
      if (isPart && !isComposing && !mayGoOn && SEPARATOR.test(target.value)) this.place(target, target.value);
      this.askSoon();
    }

    place(input, text, kind) {
      text.split(SEPARATOR).forEach((part, position) => {
        if (position) {
          const next = input.name === "main" ? this.rows.firstElementChild : input.closest(".row").nextElementSibling;
          input = addRow(this.rows, next).querySelector("input");
        }
        input.value = part.trim();
        if (kind) input.closest(".row").querySelector("select").value = kind;
      });
      input.focus();
      changed(input);
    }

    take(offer) {
      if (!offer) return;
      const blank = all("[name=part_text]", this.rows).find((input) => !input.value.trim());
      this.place(blank ?? addRow(this.rows).querySelector("input"), offer.dataset.part, offer.dataset.kind);
    }

    translate(offer) {
      if (!offer) return;
      const rows = this.form.querySelector("[data-rows=translation]");
      const own = all(".code", rows).find((code) => code.value === offer.dataset.lang);
      const [text, lang] = all("input", own?.closest(".row") ?? addRow(rows));
      [text.value, lang.value] = [offer.dataset.translation, offer.dataset.lang];
      text.focus();
      this.dropTaken();
    }

    dropTaken() {
      const taken = all("[name=translation_text]", this.form).map((input) => input.value);
      for (const offer of all("[data-translation]", this.form)) offer.hidden = taken.includes(offer.dataset.translation);
    }

    askSoon() {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.ask(), PAUSE_MS);
    }

    async ask() {
      const url = this.address(this.root.dataset.builder).href;
      if (url === this.asked) return;
      this.asked = url;
      this.request?.abort();
      this.request = new AbortController();
      let pieces = {};
      try {
        pieces = await (await fetch(url, { signal: this.request.signal })).json();
      } catch (error) {
        // Saving checks it all again, so it is enough to show nothing stale.
        if (error.name === "AbortError") return;
      }
      for (const place of all("[data-live]", this.form)) {
        const piece = pieces[place.dataset.live] ?? "";
        // A live region would read the same words out again.
        if (piece !== place.shown) place.innerHTML = place.shown = piece;
      }
      this.dropTaken();
    }
  }

  // Leaving a form with unsaved work

  function guard(form) {
    const state = () => String(new URLSearchParams([...new FormData(form)].filter(([, value]) => value)));
    const saved = form.dataset.guarded === "unsaved" ? null : state();
    let leaving = false;
    form.addEventListener("submit", () => (leaving = true));
    form.querySelector(".saving a").addEventListener("click", () => (leaving = true));
    addEventListener("pageshow", () => (leaving = false));
    addEventListener("beforeunload", (event) => leaving || state() === saved || event.preventDefault());
    form.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.querySelector(".saving button").click();
    });
  }

  // A second click would be refused as a duplicate or a conflict, and hide that the first worked.
  document.addEventListener("submit", (event) => {
    const { classList } = document.documentElement;
    if (event.target.method !== "post" || event.submitter?.matches("[data-download]")) return;
    if (classList.contains("sending")) return event.preventDefault();
    classList.add("sending");
    setTimeout(() => classList.remove("sending"), SENDING_MS);
  });
  addEventListener("pageshow", () => document.documentElement.classList.remove("sending"));

  function cap(input) {
    input.addEventListener("change", () => {
      const size = [...input.files].reduce((sum, file) => sum + file.size, 0);
      input.setCustomValidity(size > Number(input.dataset.cap) ? input.dataset.tooLarge : "");
      input.reportValidity();
    });
  }

  // A download leaves the page as it is, so the page asks for the export's remarks.
  function awaitRemarks(form) {
    const shown = document.getElementById("remarks");
    let timer;
    async function ask(pause) {
      const said = await (await fetch(form.dataset.remarks)).json();
      if (said === null) timer = setTimeout(() => ask(pause * 1.2), pause);
      [shown.textContent, shown.hidden] = [said, !said];
    }
    form.addEventListener("submit", () => {
      clearTimeout(timer);
      timer = setTimeout(() => ask(500), 500);
    });
  }

  const clock = new Intl.DateTimeFormat(document.documentElement.lang === "en" ? "en-GB" : document.documentElement.lang, {
    dateStyle: "medium",
    timeStyle: "short",
    hourCycle: "h23",
  });

  // The page of a dry run takes the place of its upload, so that Back never sends a file again.
  if (document.querySelector("[data-once]")) history.replaceState(null, "", location.href);

  reveal(document);
  all("[data-builder]").forEach((root) => new Builder(root));
  all("[data-guarded]").forEach(guard);
  all("[data-remarks]").forEach(awaitRemarks);
  all("[data-cap]").forEach(cap);
  all("time[data-local]").forEach((time) => (time.textContent = clock.format(new Date(time.dateTime))));
})();
