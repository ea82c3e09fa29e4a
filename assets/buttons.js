// Sends Python the clicks on a template's buttons. `data` lists the names that it answers to.
export default function listen({ data: names, setTriggerValue }) {
  const listening = new AbortController();
  const send = ({ target }) => {
    const { name, value } = target.closest?.("button") ?? {};
    if (names.includes(name)) setTriggerValue("click", { name, value });
  };
  document.addEventListener("click", send, listening);
  return () => listening.abort();
}
