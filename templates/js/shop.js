// The shop works without this script. It adds what only the browser can know.

// A request of htmx has failed. The layout has the words, so that they are translated.
const noAnswer = document.getElementById("no-answer");
document.addEventListener("htmx:error", () => noAnswer.removeAttribute("hidden"));
document.addEventListener("htmx:response:error", () => noAnswer.removeAttribute("hidden"));
document.addEventListener("submit", () => noAnswer.setAttribute("hidden", ""));

// The second half of a double click on Remove would hit the line that has moved up.
document.addEventListener("click", (event) => {
  if (event.detail > 1 && event.target.matches(".remove")) event.preventDefault();
});

// A browser may keep a page for Back whatever its headers say, with the cart as it was then.
window.addEventListener("pageshow", (event) => {
  if (event.persisted) location.reload();
});
