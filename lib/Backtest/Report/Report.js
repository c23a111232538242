// Shows the value under the pointer. The page is complete without this script.
const tip = document.getElementById("tip");
const cursor = document.createElement("div");
cursor.className = "cursor";

function readChart(chart, clientX) {
  chart.readings ??= chart.dataset.readings.split(";").map(r => r.split("|"));
  const box = chart.getBoundingClientRect();
  const x = 100 * (clientX - box.left) / box.width;
  const [left, date, ...values] = chart.readings.reduce(
      (a, b) => Math.abs(b[0] - x) < Math.abs(a[0] - x) ? b : a);
  cursor.style.left = left + "%";
  if (cursor.parentNode !== chart)
    chart.append(cursor);
  const labels = chart.dataset.labels.split("|");
  return [date, ...values.map((v, i) => labels[i] + ": " + v)].join("\n");
}

function showTip(event) {
  const chart = event.target.closest(".chart");
  if (!chart)
    cursor.remove();
  const text = event.target.dataset.tip ??
               (chart && readChart(chart, event.clientX));
  tip.hidden = !text;
  if (!text)
    return;
  tip.textContent = text;
  const room = document.documentElement.clientWidth - tip.offsetWidth - 4;
  tip.style.left = Math.max(0, Math.min(event.clientX + 12, room)) + "px";
  tip.style.top = Math.max(0, event.clientY - tip.offsetHeight - 12) + "px";
}

document.addEventListener("pointermove", showTip);
document.addEventListener("pointerdown", showTip);
document.addEventListener("scroll", () => tip.hidden = true);
