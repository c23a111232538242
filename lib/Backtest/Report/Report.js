// Shows the value under the pointer, zooms, and switches the scale. The page is
// complete without this script.
const tip = document.getElementById("tip");
const log = document.getElementById("log");
const whole = document.getElementById("whole");
const dates = document.getElementById("dates")?.dataset.dates.split(";");
const charts = [...document.querySelectorAll(".chart")];
const cursor = document.createElement("div");
cursor.className = "cursor";
// The stretch of the run that all charts show, in percent.
let view = [0, 100];
let drag = null;

const toNumber = text => parseFloat(text.replaceAll(",", ""));
const toView = x => 100 * (x - view[0]) / (view[1] - view[0]);
const getUnit = chart => chart.matches(".low") ? "%" : "";
const getBarWidth = chart => 100 / Math.max(1, chart.dataset.bars - 1);

function getPoints(chart) {
  const split = text => text.split(";").map(row => row.split("|"));
  chart.points ??= chart.dataset.detail
      ? split(chart.dataset.detail).map((texts, bar) => ({
          x: bar * getBarWidth(chart), date: dates[bar],
          texts: texts.map(text => text + getUnit(chart))}))
      : split(chart.dataset.readings).map(([x, date, ...texts]) => ({x: +x, date, texts}));
  return chart.points;
}

function locate(chart, clientX) {
  const box = chart.getBoundingClientRect();
  const share = Math.min(1, Math.max(0, (clientX - box.left) / box.width));
  return view[0] + share * (view[1] - view[0]);
}

function add(parent, tag, text = "") {
  const child = parent.appendChild(document.createElement(tag));
  child.textContent = text;
  return child;
}

// Labels where the years begin, or else the months, days, hours or minutes.
function drawDates(labels, points) {
  const month = date => "JanFebMarAprMayJunJulAugSepOctNovDec".substr(3 * date.slice(5, 7) - 3, 3);
  const clock = date => date.slice(11, 16);
  const units = [
    {length: 4, spell: date => date.slice(0, 4), count: date => +date.slice(0, 4),
     steps: [1, 2, 5, 10, 20, 50, 100, 500]},
    {length: 7, spell: date => `${month(date)} ${date.slice(0, 4)}`,
     count: date => date.slice(5, 7) - 1, steps: [1, 2, 3, 6, 12]},
    {length: 10, spell: date => `${+date.slice(8, 10)} ${month(date)}`},
    {length: 13, spell: clock}, {length: 16, spell: clock},
  ].filter(unit => unit.length <= points[0].date.length);
  const findStarts = ({length}) => points.filter((point, at) =>
      at > 0 && point.date.slice(0, length) > points[at - 1].date.slice(0, length));
  const unit = units.find(each => findStarts(each).length >= 3) ?? units.at(-1);
  const starts = findStarts(unit);
  const least = Math.ceil(starts.length / 8);
  const step = unit.steps?.find(each => each >= least) ?? least;
  labels.replaceChildren();
  for (const [at, point] of starts.entries())
    if ((unit.count?.(point.date) ?? at) % step === 0)
      add(labels, "span", unit.spell(point.date)).style.left = toView(point.x) + "%";
}

function drawAxes(chart, points, valueAt) {
  chart.querySelectorAll(".rule").forEach(rule => rule.remove());
  const step = Math.abs(valueAt(75) - valueAt(100));
  const digits = Math.min(9, Math.max(0, 1 - Math.floor(Math.log10(step))));
  for (const top of [0, 25, 50, 75, 100]) {
    const rule = add(chart, "div");
    rule.className = "rule";
    rule.style.top = top + "%";
    add(rule, "span", valueAt(top).toLocaleString("en", {maximumFractionDigits: digits})
                                  .replace(/^-0$/, "0") + getUnit(chart));
    chart.prepend(rule);
  }
  drawDates(chart.querySelector(".dates"), points);
}

function redraw(chart) {
  const all = getPoints(chart);
  const [first, last] = view.map(x => all.indexOf(findNearest(all, x)));
  const points = all.slice(first, last + 1);
  const rows = points.map(point => point.texts.map(toNumber));
  const markers = [...chart.querySelectorAll("i")];
  for (const marker of markers) {
    const left = toView(marker.dataset.bar * getBarWidth(chart));
    marker.hidden = left < 0 || left > 100;
    marker.style.left = left + "%";
  }
  const values = [...rows.flat(), ...markers.filter(m => !m.hidden).map(m => +m.dataset.value)]
                     .filter(Number.isFinite);
  const least = values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
  const [scale, unscale] = log.checked && least > 0 ? [Math.log, Math.exp] : [x => x, x => x];
  const low = scale(least);
  const span = scale(values.reduce((a, b) => Math.max(a, b), getUnit(chart) ? 0 : least)) - low || 1;
  const getTop = value => 100 * (1 - (scale(value) - low) / span);
  [...chart.querySelectorAll("polyline")].reverse().forEach((line, index) => {
    const path = points.flatMap((point, at) => Number.isFinite(rows[at][index])
        ? `${Math.min(100, Math.max(0, toView(point.x)))},${getTop(rows[at][index])}` : []);
    line.setAttribute("points", (getUnit(chart) ? ["0,0", ...path, "100,0"] : path).join(" "));
  });
  markers.forEach(marker => marker.style.top = getTop(+marker.dataset.value) + "%");
  drawAxes(chart, points, top => unscale(low + span * (1 - top / 100)));
}

function show(range) {
  view = range;
  whole.disabled = view[1] - view[0] === 100;
  charts.forEach(redraw);
}

function findNearest(points, x) {
  return points.reduce((a, b) => Math.abs(b.x - x) < Math.abs(a.x - x) ? b : a);
}

function readChart(chart, clientX) {
  const point = findNearest(getPoints(chart), locate(chart, clientX));
  const ends = [point.x, drag?.start ?? point.x].map(toView);
  cursor.style.left = Math.min(...ends) + "%";
  cursor.style.width = Math.abs(ends[0] - ends[1]) + "%";
  if (cursor.parentNode !== chart)
    chart.append(cursor);
  const labels = chart.previousElementSibling.children;
  return [point.date, ...point.texts.map((v, i) => labels[i].textContent + ": " + v)].join("\n");
}

function showTip(event) {
  const chart = drag?.chart ?? event.target.closest(".chart");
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
document.addEventListener("pointerdown", event => {
  const chart = event.target.closest(".chart");
  drag = chart && {chart, start: locate(chart, event.clientX), clientX: event.clientX};
  showTip(event);
});
document.addEventListener("pointerup", event => {
  if (drag && Math.abs(event.clientX - drag.clientX) > 8) {
    const range = [drag.start, locate(drag.chart, event.clientX)].sort((a, b) => a - b);
    if (range[1] - range[0] > 2 * getBarWidth(drag.chart))
      show(range);
    cursor.remove();
    tip.hidden = true;
  }
  drag = null;
});
document.addEventListener("pointercancel", () => drag = null);
document.addEventListener("scroll", () => tip.hidden = true);
log.addEventListener("change", () => show(view));
whole.addEventListener("click", () => show([0, 100]));
whole.disabled = true;
document.getElementById("controls").hidden = false;
