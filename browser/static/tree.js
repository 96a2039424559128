// Opens and closes the branches of a tree in place. Without it, each toggle is a plain link.
"use strict";

(() => {
  const outline = document.querySelector(".outline");
  if (!outline) return;
  const keyOf = (line) => line.id.slice("line-".length);
  const toggleOf = (line) => line?.querySelector(":scope > .line > .toggle");
  const isOpen = (toggle) => toggle?.getAttribute("aria-expanded") === "true";

  function address(...opening) {
    const url = new URL(location.href);
    const open = [...outline.querySelectorAll(".toggle[aria-expanded='true']")];
    const keys = [...open.map((toggle) => keyOf(toggle.closest("li"))), ...opening];
    url.hash = "";
    url.searchParams.delete("open");
    for (const key of keys.length ? keys : [""]) url.searchParams.append("open", key);
    return url;
  }

  async function load(line) {
    const url = address(keyOf(line));
    url.searchParams.set("line", keyOf(line));
    const response = await fetch(url);
    if (!response.ok) throw new Error(response.statusText);
    const answer = new DOMParser().parseFromString(await response.text(), "text/html");
    line.append(answer.querySelector("li > ul") ?? "");
  }

  async function flip(toggle) {
    const line = toggle.closest("li");
    if (line.ariaBusy) return;
    const opening = !isOpen(toggle);
    line.ariaBusy = "true";
    try {
      if (opening) await load(line);
      else line.querySelector(":scope > ul")?.remove();
      toggle.setAttribute("aria-expanded", String(opening));
      history.replaceState(null, "", address());
      for (const link of document.querySelectorAll(".languages a")) {
        const url = new URL(link.href);
        url.searchParams.delete("open");
        for (const key of address().searchParams.getAll("open")) url.searchParams.append("open", key);
        link.href = url;
      }
    } catch {
      location.assign(toggle.href);
    } finally {
      line.ariaBusy = null;
    }
  }

  outline.addEventListener("click", (event) => {
    const toggle = event.target.closest(".toggle");
    if (!toggle || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    flip(toggle);
  });

  outline.addEventListener("keydown", (event) => {
    const toggle = toggleOf(event.target.closest("li"));
    if (!toggle || event.altKey || event.metaKey) return;
    const wanted = isOpen(toggle) ? "ArrowLeft" : "ArrowRight";
    if (event.key === wanted || (event.key === " " && event.target === toggle)) {
      event.preventDefault();
      flip(toggle);
    }
  });

  if (!location.hash) document.getElementById("sought")?.scrollIntoView({ block: "center" });
})();
