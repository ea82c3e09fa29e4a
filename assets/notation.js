// The graph as text. What is being typed belongs to the browser: only another graph replaces it.
const FORM = `
  <form>
    <label title="(1|2,3) means that client 1 holds messages 2 and 3">
      As text <input autocomplete="off" spellcheck="false" placeholder="(1|2,3) means that client 1 holds messages 2 and 3">
    </label>
    <button>Apply</button>
  </form>`;

export default function show({ parentElement, data, setStateValue }) {
  const root = parentElement.querySelector(".notation");
  if (!root.firstChild) root.innerHTML = FORM;
  const input = root.querySelector("input");
  const graph = `${data.epoch} ${data.text}`;
  if (graph !== root.graph && !root.isTyping) input.value = data.text;
  root.graph = graph;

  input.oninput = () => (root.isTyping = true);
  input.onblur = () => (root.isTyping = false);
  root.onsubmit = (event) => {
    event.preventDefault();
    root.isTyping = false;
    // A state, which a timer may send again to no effect. The time makes the same text count twice.
    setStateValue("typed", { text: input.value.toWellFormed(), at: performance.now() });
  };
}
