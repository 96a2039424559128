// Copies a MARC field. Without this script, one click selects it.
"use strict";

for (const button of document.querySelectorAll("[data-copy]")) {
  const words = button.firstChild.textContent;
  button.hidden = !navigator.clipboard;
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(button.parentElement.nextElementSibling.textContent);
    button.firstChild.textContent = button.dataset.done;
    setTimeout(() => (button.firstChild.textContent = words), 1500);
  });
}
