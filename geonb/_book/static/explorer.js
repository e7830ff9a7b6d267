// Swaps an explorer's frames as its controls move. A frame is fetched when first shown.
for (const explorer of document.querySelectorAll(".geonb-explorer")) {
  const frames = JSON.parse(explorer.dataset.frames);
  const controls = [...explorer.querySelectorAll("input, select")];
  const image = explorer.querySelector("img");
  const readout = explorer.querySelector(".geonb-readout");

  explorer.addEventListener("input", () => {
    for (const slider of explorer.querySelectorAll("input")) {
      const value = slider.dataset.values.split("|")[slider.value];
      slider.nextElementSibling.textContent = value;
      slider.setAttribute("aria-valuetext", value);
    }
    const [source, text] = frames[controls.map((control) => control.value).join()];
    if (source) image.src = source;
    image.style.visibility = source ? "visible" : "hidden";
    readout.innerHTML = text; // escaped by the build
  });
}
