// Shows markup that holds SVG, which st.html would strip. Python has escaped all text in it.
//
// A click on a button with aria-expanded turns that over, for a style sheet to act on.
export default function show({ parentElement, data }) {
  const root = parentElement.querySelector(".figure");
  if (root.shown !== data) root.innerHTML = root.shown = data;
  root.onclick = ({ target }) => {
    const expanding = target.closest("button[aria-expanded]");
    if (root.contains(expanding)) expanding.ariaExpanded = String(expanding.ariaExpanded !== "true");
  };
}
