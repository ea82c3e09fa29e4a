// Streamlit calls this again on every change of data or theme, so the canvas lives on the DOM node.
export default function mount({ parentElement, data, setStateValue }) {
  const root = parentElement.querySelector(".canvas");
  root.update = () => {
    root.canvas ??= new window.IndexCodingCanvas(root, data);
    root.canvas.receive(data, setStateValue);
  };
  if (window.IndexCodingCanvas) root.update();
  else window.addEventListener("indexcoding-canvas-loaded", () => root.update(), { once: true });

  // Cleanup also runs while the component is still mounted.
  return () =>
    setTimeout(() => {
      if (root.isConnected) return;
      root.canvas?.destroy();
      root.canvas = null;
    });
}
