// Two messages whose bits can be flipped, the XOR that is sent, and each client's cancelling.
const START = [[1, 0, 1, 1, 0, 0], [1, 1, 0, 1, 0, 1]];
const NAMES = ["x₁", "x₂"];

const xor = (a, b) => a.map((bit, k) => bit ^ b[k]);

function row(label, bits, look, flip) {
  const line = Object.assign(document.createElement("div"), { className: look });
  line.appendChild(document.createElement("span")).textContent = label;
  bits.forEach((bit, k) => {
    const cell = line.appendChild(document.createElement(flip ? "button" : "b"));
    Object.assign(cell, { textContent: bit, className: bit ? "one" : "" });
    if (flip) Object.assign(cell, { onclick: () => flip(k), ariaLabel: `${label}, bit ${k + 1}: ${bit}` });
  });
  return line;
}

export default function show({ parentElement }) {
  const root = parentElement.querySelector(".bits");
  const messages = (root.messages ??= structuredClone(START));
  const draw = () => {
    const sent = xor(...messages);
    const flipper = (m) => (k) => {
      messages[m][k] ^= 1;
      draw();
      root.children[m].children[k + 1].focus();
    };
    root.replaceChildren(
      ...messages.map((bits, m) => row(`Message ${NAMES[m]}`, bits, `of-${m}`, flipper(m))),
      row("Broadcast y = x₁ ⊕ x₂", sent, "sent"),
      ...[0, 1].map((m) => row(`Client ${m + 1} gets y ⊕ ${NAMES[1 - m]}`, xor(sent, messages[1 - m]), `of-${m}`)),
    );
  };
  if (!root.children.length) draw();
}
