// My graphs as a row of small pictures. Titles are set as values, so they stay text.
const TILE = `
  <button class="picture" data-action="open"></button>
  <input autocomplete="off">
  <div>
    <button data-action="earlier">←</button>
    <button data-action="later">→</button>
    <button data-action="remove">Remove</button>
  </div>`;
const NAMES = { open: "Open graph #", earlier: "Move graph # earlier", later: "Move graph # later", remove: "Remove graph #" };

function build(tile, place, { tiles, longest }) {
  const item = Object.assign(document.createElement("section"), { innerHTML: TILE });
  item.querySelector(".picture").innerHTML = `${tile.svg}<small>${place + 1}${tile.hidden ? " · answers hidden" : ""}</small>`;
  for (const button of item.querySelectorAll("button")) button.title = button.ariaLabel = NAMES[button.dataset.action].replace("#", place + 1);
  item.querySelector("[data-action=earlier]").disabled = place === 0;
  item.querySelector("[data-action=later]").disabled = place === tiles.length - 1;
  Object.assign(item.querySelector("input"), { maxLength: longest, placeholder: "Add a title", ariaLabel: `Title of graph ${place + 1}` });
  return item;
}

export default function show({ parentElement, data, setStateValue, setTriggerValue }) {
  const root = parentElement.querySelector(".strip");
  // Other graphs, or another order, come as a new component.
  if (!root.firstChild) {
    root.append(...data.tiles.map((tile, place) => build(tile, place, data)));
    root.children[data.open]?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }
  [...root.children].forEach((item, place) => {
    const input = item.querySelector("input");
    if (input !== document.activeElement) input.value = data.tiles[place].title;
    input.title = input.value;
    item.classList.toggle("open", place === data.open);
    input.onchange = () => setStateValue("typed", { place, title: input.value.toWellFormed(), at: performance.now() });
    item.onclick = ({ target }) => {
      const action = target.closest("button")?.dataset.action;
      if (action) setTriggerValue("action", { place, action });
    };
  });
}
