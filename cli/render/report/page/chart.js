// A line chart over time. `points` are [seconds, value], in order of time.

// 1, 2, 4 or 10 times a power of ten, so that half of it is a round number too.
function roundUp(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * [1, 2, 4, 6, 8, 10].find((factor) => power * factor >= value);
}

function chart(title, points) {
  const [width, height, left, right, top, bottom] = [460, 150, 46, 450, 8, 128];
  const [duration, latest] = points.at(-1);
  const ceiling = roundUp(Math.max(2, ...points.map(([, value]) => value)));
  const x = (seconds) => left + (right - left) * (duration > 0 ? seconds / duration : 1);
  const y = (value) => bottom - ((bottom - top) * value) / ceiling;
  const label = (text, at, anchor) => shape("text", { ...at, "text-anchor": anchor }, text);
  const line = points.map(([seconds, value]) => `${x(seconds)},${y(value)}`).join(" ");

  return tag("figure.chart",
    tag("figcaption", title, " ", tag("strong", formatCount(latest))),
    shape("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": title },
      [0, ceiling / 2, ceiling].map((value) => [
        shape("line", { x1: left, x2: right, y1: y(value), y2: y(value) }),
        label(formatBriefly(value), { x: left - 6, y: y(value) + 4 }, "end"),
      ]),
      shape("polygon", { points: `${x(points[0][0])},${bottom} ${line} ${right},${bottom}` }),
      shape("polyline", { points: line }),
      label("0 s", { x: left, y: height - 4 }, "start"),
      label(formatSeconds(duration), { x: right, y: height - 4 }, "end")));
}
