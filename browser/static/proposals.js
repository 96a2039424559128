// One key for each decision. A key acts only where nothing is being typed.
"use strict";

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
  if (event.target.matches("input, textarea, select") || !document.querySelector(".proposal")) return;
  // By the key's place, so that it works on a Greek keyboard too.
  const key = /^(?:Key|Digit|Numpad)(\w)$/.exec(event.code)?.[1].toLowerCase();
  const control = key && document.querySelector(`[aria-keyshortcuts="${key}"]`);
  if (!control) return;
  event.preventDefault();
  if (control.matches("input")) control.focus();
  else control.click();
});

// In the table of a screenful, a key chooses for the term that has the focus, and moves on.
document.querySelector(".screenful")?.addEventListener("keydown", (event) => {
  const row = event.target.closest("tbody tr");
  const key = /^(?:Key|Digit|Numpad)(\w)$/.exec(event.code)?.[1].toLowerCase();
  if (!row || !key || event.ctrlKey || event.metaKey || event.altKey) return;
  const choice = row.querySelector(`[data-key="${key}"]`);
  if (!choice && key !== "j" && key !== "k") return;
  event.preventDefault();
  if (choice) choice.checked = true;
  const next = key === "k" ? row.previousElementSibling : row.nextElementSibling;
  (next ?? row).querySelector(":checked").focus();
});
