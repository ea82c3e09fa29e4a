// Runs the page's body again, once, a while after a run that left work unfinished.
//
// Each run starts it afresh, so ticks never pile up on a slow server. Streamlit's own run_every can
// only be started and stopped by a run of the whole page.
const RETRY_MS = 5000; // for a tick that a dropped connection has lost

export default function wait({ parentElement, data, setTriggerValue }) {
  const root = parentElement.querySelector(".timer");
  const tickIn = (milliseconds) => {
    clearTimeout(root.timer);
    root.timer = setTimeout(poll, milliseconds);
  };
  function poll() {
    setTriggerValue("tick", true);
    tickIn(RETRY_MS);
  }
  tickIn(1000 * data.seconds);
  return () => clearTimeout(root.timer);
}
