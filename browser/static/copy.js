// Copies a MARC field, or all those that are ticked. Without this script, one click selects a field.
"use strict";

for (const box of document.querySelectorAll("[data-field]")) box.hidden = !navigator.clipboard;

// Choosing a heading's kind gives it its field, and ticks it.
for (const kinds of document.querySelectorAll("[data-kinds]")) {
  kinds.addEventListener("change", () => {
    const box = kinds.closest("li").querySelector("[data-field]");
    box.dataset.field = kinds.value;
    box.disabled = !(box.checked = Boolean(kinds.value));
  });
}

for (const button of document.querySelectorAll("[data-copy]")) {
  const words = button.firstChild.textContent;
  const fields = () =>
    "copyTicked" in button.dataset
      ? [...document.querySelectorAll("[data-field]:checked")].map((box) => box.dataset.field).join("\n")
      : button.parentElement.nextElementSibling.textContent;
  button.hidden = !navigator.clipboard;
  button.addEventListener("click", async () => {
    if (!fields()) return document.querySelector("[data-field]:enabled")?.focus();
    await navigator.clipboard.writeText(fields());
    button.firstChild.textContent = button.dataset.done;
    setTimeout(() => (button.firstChild.textContent = words), 1500);
  });
}
