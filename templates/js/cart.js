// Sends the cart's forms in the background, and swaps in the fragment that comes back. They also work without it.
const cart = document.getElementById("cart");

cart.addEventListener("submit", async (event) => {
  event.preventDefault();
  const body = new URLSearchParams(new FormData(event.target, event.submitter));
  const response = await fetch(event.target.action, { method: "POST", body, headers: { "x-fragment": "cart" } });
  if (response.ok) cart.innerHTML = await response.text();
  else location.reload();
});
