// Suggests headings under any <input data-suggest="URL">, even one that is added later.
//
// Picking one puts its label in the input, and its id in the form's field that is named by
// `data-suggest-id`. The input then fires a bubbling "suggestion" event, whose `detail` has `id`,
// `label` and `url`. With `data-suggest-go`, picking one opens its page instead.
"use strict";

(() => {
  const PAUSE_MS = 90;
  const enhanced = new WeakSet();
  let made = 0;

  function element(tag, properties, ...children) {
    const own = Object.assign(document.createElement(tag), properties);
    own.append(...children);
    return own;
  }

  function describe(suggestion, see) {
    const pieces = suggestion.pieces.map(([text, found]) => (found ? element("mark", {}, text) : text));
    const { lang, via_lang: viaLang } = suggestion;
    const label = element("span", { lang }, ...(suggestion.via ? [suggestion.label] : pieces));
    const parts = [label];
    if (suggestion.see) {
      const variant = element("span", { className: "variant", lang: viaLang }, ...pieces);
      parts.unshift(variant, " ", element("i", { className: "see" }, see), " ");
    }
    if (suggestion.remark) parts.push(" ", element("span", { className: "kind" }, suggestion.remark));
    if (suggestion.via && !suggestion.see) {
      parts.push(" ", element("span", { className: "translation", lang: viaLang }, ...pieces));
    }
    return parts;
  }

  class Combobox {
    constructor(input) {
      this.input = input;
      this.suggestions = [];
      this.active = -1;
      this.list = element("ul", { id: `suggestions-${++made}` });
      this.list.setAttribute("role", "listbox");
      this.note = element("p", { className: "hint" });
      this.popup = element("div", { className: "suggestions", hidden: true }, this.list, this.note);
      this.spoken = element("span", { className: "visually-hidden" });
      this.spoken.setAttribute("aria-live", "polite");
      input.after(this.popup, this.spoken);
      input.parentElement.classList.add("suggesting");
      input.autocomplete = "off";
      input.setAttribute("role", "combobox");
      input.setAttribute("aria-autocomplete", "list");
      input.setAttribute("aria-controls", this.list.id);
      input.setAttribute("aria-expanded", "false");
      input.addEventListener("input", () => this.typed());
      input.addEventListener("keydown", (event) => this.pressed(event));
      input.addEventListener("blur", () => this.close());
      // The input has to keep the focus, or the list would close before the click.
      this.popup.addEventListener("mousedown", (event) => event.preventDefault());
    }

    typed() {
      this.setId("");
      this.activate(-1);
      this.cancel();
      if (this.input.value.trim()) this.timer = setTimeout(() => this.ask(), PAUSE_MS);
      else this.close();
    }

    cancel() {
      clearTimeout(this.timer);
      this.request?.abort();
    }

    async ask() {
      const url = new URL(this.input.dataset.suggest, location.href);
      url.searchParams.set("q", this.input.value);
      this.request = new AbortController();
      try {
        const response = await fetch(url, { signal: this.request.signal });
        this.show(await response.json());
      } catch (error) {
        // The form works without suggestions.
        if (error.name !== "AbortError") this.close();
      }
    }

    show(answer) {
      this.activate(-1);
      this.suggestions = answer.suggestions;
      const options = this.suggestions.map((suggestion, position) => {
        const option = element("li", { id: `${this.list.id}-${position}` }, ...describe(suggestion, answer.see));
        option.setAttribute("role", "option");
        option.addEventListener("click", (event) => {
          event.preventDefault();
          this.pick(suggestion);
        });
        return option;
      });
      this.list.replaceChildren(...options);
      this.list.setAttribute("aria-label", answer.name);
      this.list.hidden = !options.length;
      this.note.textContent = this.spoken.textContent = answer.status;
      this.popup.style.left = `${this.input.offsetLeft}px`;
      this.popup.style.top = `${this.input.offsetTop + this.input.offsetHeight + 4}px`;
      this.popup.hidden = false;
      this.input.setAttribute("aria-expanded", String(options.length > 0));
    }

    close() {
      this.cancel();
      this.activate(-1);
      this.popup.hidden = true;
      this.input.setAttribute("aria-expanded", "false");
    }

    activate(position) {
      this.list.children[this.active]?.removeAttribute("aria-selected");
      this.active = position;
      const option = this.list.children[position];
      if (!option) return this.input.removeAttribute("aria-activedescendant");
      option.setAttribute("aria-selected", "true");
      option.scrollIntoView({ block: "nearest" });
      this.input.setAttribute("aria-activedescendant", option.id);
    }

    pressed(event) {
      if (event.isComposing) return;
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (step && this.popup.hidden) {
        if (this.input.value.trim()) this.ask();
      } else if (step) {
        // One more stop than there are options: the typed text itself.
        const stops = this.suggestions.length + 1;
        this.activate(((this.active + 1 + step + stops) % stops) - 1);
      } else if (event.key === "Enter" && this.active >= 0) {
        this.pick(this.suggestions[this.active]);
      } else if (event.key === "Escape" && !this.popup.hidden) {
        this.close();
      } else {
        return;
      }
      event.preventDefault();
    }

    // A reference's heading becomes ours when it is picked where one of ours is wanted.
    async adopt({ adopt: { url, ...fields }, ...suggestion }) {
      const asked = { method: "POST", body: new URLSearchParams(fields), headers: { Accept: "application/json" } };
      const response = await fetch(url, asked);
      if (response.ok && !response.redirected) this.pick(await response.json());
      else this.pick(suggestion);
    }

    pick(suggestion) {
      this.close();
      const { suggestGo, suggestId } = this.input.dataset;
      if (suggestion.adopt && (suggestGo ?? suggestId) !== undefined) return this.adopt(suggestion);
      if ("suggestGo" in this.input.dataset) return location.assign(suggestion.url);
      this.input.value = suggestion.label;
      this.setId(suggestion.id);
      this.input.dispatchEvent(new CustomEvent("suggestion", { bubbles: true, detail: suggestion }));
    }

    setId(id) {
      const field = this.input.form?.elements[this.input.dataset.suggestId];
      if (field) field.value = id;
    }
  }

  function enhance(input) {
    if (!input.matches?.("input[data-suggest]") || enhanced.has(input)) return;
    enhanced.add(input);
    const box = new Combobox(input);
    // Typing may have begun before this script arrived.
    if (input === document.activeElement && input.value !== input.defaultValue) box.typed();
  }

  document.querySelectorAll("input[data-suggest]").forEach(enhance);
  document.addEventListener("focusin", (event) => enhance(event.target));
})();
