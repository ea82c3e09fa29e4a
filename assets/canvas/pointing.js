// Ties the explanation beside the canvas to the picture, with no trip to the server.
//
// Pointing at an element with data-lights lights those clients. Picking a client shows the element
// whose data-decoding is its number, and marks those that list it in data-used-by.

class Pointing {
  static EVENTS = ["pointerover", "focusin"];

  constructor(id, redraw) {
    this.scope = `[class*="st-key-results-${id}"]`;
    this.rule = document.head.appendChild(document.createElement("style"));
    this.lit = null;
    this.listener = (event) => {
      const lights = event.target.closest?.(`${this.scope} [data-lights]`)?.dataset.lights ?? null;
      if (lights === this.lights) return;
      Object.assign(this, { lights, lit: lights ? lights.split(" ").map(Number) : null });
      redraw();
    };
    Pointing.EVENTS.forEach((name) => document.addEventListener(name, this.listener));
  }

  pick(client) {
    const { scope } = this;
    const rule =
      client === null
        ? ""
        : `${scope} [data-decoding="${client}"] { display: block; }
           ${scope} .decoding:has([data-decoding="${client}"]) > .prompt { display: none; }
           ${scope} [data-used-by~="${client}"] { border-color: currentColor; }`;
    if (this.rule.textContent !== rule) this.rule.textContent = rule;
  }

  destroy() {
    this.rule.remove();
    Pointing.EVENTS.forEach((name) => document.removeEventListener(name, this.listener));
  }
}
