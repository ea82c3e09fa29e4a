// Shows markup that holds SVG, which st.html would strip. Python has escaped all text in it.
export default function show({ parentElement, data }) {
  const root = parentElement.querySelector(".figure");
  if (root.shown !== data) root.innerHTML = root.shown = data;
}
