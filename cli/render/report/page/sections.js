// Lays out the data of cli/render/report/sections.hpp.

const TONES = { unexplained: "bad", rule: "bad", quirk: "warn", reading: "plain" };

function section(id, title, ...children) {
  return element("section", { id }, tag("h2", title), children);
}

function total(items, field) {
  return items.reduce((sum, item) => sum + item[field], 0);
}

function rate(count, seconds) {
  return seconds > 0 ? formatBriefly(count / seconds) : "–";
}

function banner(id, tone, title, text, lines) {
  return element(`div.card.banner.${tone}`, { id }, tag("h2", title), tag("p", text),
    lines.length > 0 && tag("ul", lines.map((line) => tag("li", line))));
}

function tiles({ cases, rows, campaigns }) {
  const tile = (figure, label) => tag("div.card.tile", tag("strong", figure), label);
  const seconds = total(campaigns, "seconds");
  return tag("div.tiles",
    tile(formatCount(cases), "cases compared"),
    tile(formatCount(total(rows, "skipped")), "skipped"),
    tile(formatCount(total(rows, "inconclusive")), "inconclusive"),
    tile(formatSeconds(seconds), `in ${counted(campaigns.length, "campaign")}`),
    tile(rate(cases, seconds), "cases a second"));
}

function exhibit(data, ...more) {
  const fact = (label, value) => tag("div", tag("dt", label), tag("dd", value));
  return tag("div.exhibit",
    data.departure && tag("dl.facts.departure",
      data.departure.map(([label, value]) => fact(label, prose(value)))),
    tag("dl.facts",
      fact("program", tag("pre.program", data.program)),
      data.twin && fact("its twin", tag("pre", data.twin)),
      data.facts.map(([label, value]) => fact(label, value)),
      data.detail && fact("detail", tag("pre", data.detail))),
    more,
    data.recording ? new Player(data.recording).node : tag("p.note", prose(data.note)));
}

function findingDrawer(finding, isOpen) {
  const outcomes = () => table("table.outcomes",
    ["outcome", ...finding.columns].map((name) => tag("th", name)),
    finding.outcomes.map(([label, expected, actual]) =>
      tag(expected === actual ? "tr" : "tr.differs", tag("td", label),
        [expected, actual].map((value) => tag("td", tag("code", value || "none"))))));
  const summary = [tag("strong", finding.title), tag("span.muted", counted(finding.count, "case"))];
  return fill(drawer(summary, () => exhibit(finding, outcomes()), isOpen), { id: finding.id }, []);
}

function causeCard({ cause, findings }, position) {
  return tag("div.card.cause",
    tag("div.head",
      tag("h3", tag(`span.badge.${TONES[cause.class]}`, cause.class), " ", cause.language,
        cause.name && [": ", tag("code", cause.name)]),
      cause.questions.map((text) => tag("p.muted", prose(text)))),
    findings.map((finding, at) => findingDrawer(finding, position === 0 && at === 0)));
}

function tallyTable(rows) {
  const share = (part, whole) => (whole > 0 ? `${formatCount((100 * part) / whole)}%` : "–");
  const figures = {
    compared: (row) => formatCount(row.compared),
    skipped: (row) => formatCount(row.skipped),
    inconclusive: (row) => formatCount(row.inconclusive),
    differed: (row) => formatCount(row.differed),
    halted: (row) => share(row.halted, row.compared),
    printed: (row) => share(row.printed, row.compared),
    "cases/s a job": (row) => rate(row.compared, row.seconds),
  };
  const names = ["language", "oracle", "source"];
  return table("table.tallies",
    [names.map((name) => tag("th", name)),
      Object.keys(figures).map((name) => tag("th.number", name))],
    rows.map((row) => tag("tr",
      names.map((name) => tag("td", row[name])),
      Object.values(figures).map((figure) => tag("td.number", figure(row))))));
}

function campaignDrawer(campaign, position) {
  const { timeline, shard: [shard, shards] } = campaign;
  const series = (column) => [[0, 0], ...timeline.map((point) => [point[0], point[column]])];
  const hasCoverage = timeline.some((point) => point[2] > 0);
  const details = [campaign.started, `seed ${campaign.seed}`,
    shards > 1 && `shard ${shard || shards}/${shards}`,
    `${counted(campaign.cases, "case")} in ${formatSeconds(campaign.seconds)}`];
  return drawer(
    [tag("strong", campaign.command), tag("span.muted", details.filter(Boolean).join(" · ")),
      !campaign.finished && tag("span.badge.warn", "unfinished")],
    () => tag("div.exhibit",
      timeline.length > 0 && tag("div.charts",
        chart("Cases compared", series(1)),
        hasCoverage && chart("Edges that libFuzzer covered", series(2))),
      campaign.notes.map((note) => tag("p.muted", prose(note))),
      !hasCoverage && tag("p.muted", "No coverage was measured: only libFuzzer measures it.")),
    position === 0);
}

function witnessExhibit(witness) {
  return exhibit(witness,
    tag("p.basis", prose(witness.basis)),
    table("table.outcomes", ["value", "meaning", "this program"].map((name) => tag("th", name)),
      witness.results.map(([value, meaning, result]) =>
        tag("tr", tag("td", tag("code", value)), tag("td", prose(meaning)), tag("td", result)))));
}

// A question's row, and below it a row for whichever of its witnesses is open.
function questionRows(row, columns) {
  const stage = element("td", { colspan: columns.length + 3 });
  const below = element("tr.witness", { hidden: "" }, stage);
  const toggle = (pressed, witness) => {
    below.hidden = pressed.ariaExpanded === "true";
    for (const button of above.querySelectorAll("button")) {
      button.ariaExpanded = button === pressed && !below.hidden;
    }
    stage.replaceChildren(below.hidden ? "" : witnessExhibit(witness));
  };
  const alternative = (value) => (row.witnesses[value]
    ? element("button", {
      type: "button", title: "Show a witness", "aria-expanded": "false",
      click: (event) => toggle(event.currentTarget, row.witnesses[value]),
    }, value)
    : [tag("code", value), " "]);
  const answer = (value = "–") => {
    if (value === "other") {
      return element("span.badge.plain", { title: "None of the listed values; allowed in a gap" },
        value);
    }
    const isOpen = value === "–" || value === "undetermined";
    if (isOpen || value === row.values[0]) return tag(isOpen ? "span.muted" : "code", value);
    return tag(`span.badge.${TONES[row.quirk ? "quirk" : "reading"]}`, value);
  };
  const above = tag("tr",
    tag("td", tag("code.question", row.id), row.quirk && [" ", tag("span.badge.warn", "quirk")],
      tag("div.muted", prose(row.text))),
    tag("td", tag("code", row.values[0])),
    tag("td", row.values.slice(1).map(alternative)),
    columns.map((column) => tag("td", answer(column.values[row.id]))));
  return [above, below];
}

function matrixCard({ language, columns, rows }) {
  const headings = [
    ["question", "standard", "alternatives"].map((name) => tag("th", name)),
    columns.map((column) => tag("th", column.oracle, tag("small", column.basis))),
  ];
  return tag("div.card", tag("div.head", tag("h3", language)),
    table("table.matrix", headings, rows.map((row) => questionRows(row, columns))));
}

function showReport({ verdict, problems, tested, causes, matrices }) {
  const sections = [
    causes.length > 0 && section("findings", "Findings", causes.map(causeCard)),
    tested.campaigns.length > 0 && section("tested", "What was tested",
      tested.rows.length > 0 && tag("div.card", tallyTable(tested.rows)),
      tag("div.card", tested.campaigns.map(campaignDrawer))),
    matrices.length > 0 && section("ambiguities", "Ambiguities",
      tag("p.muted", "What each description leaves open, and which value each oracle takes. " +
        "In a gap, “other” is none of the listed values, and no bug. " +
        "Press a value to play a program that tells it from the standard one."),
      matrices.map(matrixCard)),
  ].filter(Boolean);

  document.title = `${verdict.title} – esodiff report`;
  document.body.append(
    tag("header", tag("h1", "esodiff report"),
      sections.map((part) => element("a", { href: `#${part.id}` }, part.firstChild.textContent))),
    tag("main",
      banner("verdict", verdict.tone, verdict.title, verdict.text, verdict.doubts),
      problems.length > 0 && banner("problems", "warn", "Files that could not be read",
        "What they hold is missing from this report.", problems),
      tested.campaigns.length > 0 && tiles(tested),
      sections));
}
