// Lays out the data of cli/render/survey/page.cpp.

const VERDICT_TONES = { GOOD: "good", BAD: "bad", DISPUTED: "warn", UNTESTED: "unknown" };
const PARTY_TONES = ["plain", "warn", "violet", "teal"];

function textTable(headings, rows) {
  return table("table.answers", headings.map((name) => tag("th", name)),
    rows.map((row) => tag("tr", row.map((cell) => tag("td", cell)))));
}

// A long name wraps between its parts.
function breakable(name) {
  return name.split(/(?<=[/_.=])/).map((part) => [part, tag("wbr")]);
}

class SurveyView {
  constructor(data) {
    this.data = data;
  }

  // What is said of a program comes first, since the player is tall.
  stage(index, ...before) {
    const data = this.data.exhibits[index];
    return tag("div.stage", tag("div.lead", before),
      data ? exhibit(data) : tag("p.note", "There is no program to show."));
  }

  dispute({ text, camps, exhibit: index }) {
    return this.stage(index, tag("p", prose(text)), textTable(["who", "this program"], camps));
  }

  finding({ exhibit: index }) {
    const { title, columns, outcomes } = this.data.exhibits[index];
    return this.stage(index, tag("h3", title), textTable(["outcome", ...columns],
      outcomes.map(([label, ...values]) => [label, ...values.map((text) => tag("code", text))])));
  }

  question(row, party) {
    return this.stage(party ? party.exhibit : row.exhibit,
      tag("p.muted", prose(row.basis)),
      textTable(["answer", "meaning", "who", "this program", "ruled out by"],
        row.parties.map((one) => [tag("code", one.answer), prose(one.meaning), one.who, one.result,
          one.ruledOutBy.join(", ") || "–"])),
      tag("p", prose(row.majority)));
  }

  questionCell(row, answer) {
    const at = row.parties.findIndex((party) => party.answer === answer);
    const rivals = row.parties.filter((party) => party.answer !== row.standard);
    const rival = rivals.indexOf(row.parties[at]);
    const usual = at < 0 ? "unknown" : "usual";
    return {
      text: at < 0 ? "?" : answer,
      tone: rival < 0 ? usual : PARTY_TONES[rival % PARTY_TONES.length],
      open: () => this.question(row, row.parties[at]),
    };
  }

  ruleCell(row, verdict, column) {
    const open = () => {
      const dispute = this.data.disputes[row.disputes[column]];
      const finding = this.data.subjects[column].findings.find((one) => one.rule === row.id);
      if (verdict === "DISPUTED" && dispute) return this.dispute(dispute);
      return finding ? this.finding(finding) : this.stage(row.exhibit,
        tag("p.muted", "A program whose result would change if this rule were broken."));
    };
    return { text: verdict, tone: VERDICT_TONES[verdict], open };
  }

  // A row, and below it a row for whichever of its cells is open.
  gridRows(row, label, cellOf) {
    const stage = element("td", { colspan: row.cells.length + 1 });
    const below = element("tr.opened", { hidden: "" }, stage);
    const toggle = (pressed, open) => {
      below.hidden = pressed.ariaExpanded === "true";
      for (const button of above.querySelectorAll("button")) {
        button.ariaExpanded = button === pressed && !below.hidden;
      }
      stage.replaceChildren(below.hidden ? "" : open());
    };
    const cell = (value, column) => {
      if (!value) return tag("td.muted", "–");
      const { text, tone, open } = cellOf(value, column);
      return tag("td", element(`button.${tone}`, {
        type: "button", title: `${this.data.subjects[column].name}: ${value}`,
        "aria-expanded": "false", click: (event) => toggle(event.currentTarget, open),
      }, text));
    };
    const above = tag("tr",
      element("th", { scope: "row" }, tag("code.question", row.id), label,
        tag("div.muted", prose(row.text))),
      row.cells.map(cell));
    return [above, below];
  }

  grid(heading, rows) {
    const names = this.data.subjects.map(({ name }) => tag("th", breakable(name)));
    return tag("div.card.wide", table("table.grid", [tag("th", heading), names], rows));
  }

  questions() {
    return this.grid("question", this.data.questions.map((row) => this.gridRows(row,
      [" ", tag("span.muted", row.kind), row.split && [" ", tag("span.badge.plain", "split")]],
      (answer) => this.questionCell(row, answer))));
  }

  rules() {
    return this.grid("rule", this.data.rules.map((row) =>
      this.gridRows(row, "", (verdict, column) => this.ruleCell(row, verdict, column))));
  }

  disputes() {
    return tag("div.card", this.data.disputes.map((dispute, at) => drawer(
      [tag("strong", dispute.title), tag("span.muted", dispute.who)],
      () => this.dispute(dispute), at === 0)));
  }

  bugs() {
    return this.data.subjects.flatMap(({ findings }) => findings)
      .filter((finding) => !finding.disputed)
      .map((finding) => drawer(
        [tag("strong", this.data.exhibits[finding.exhibit].title), tag("code", finding.rule)],
        () => this.finding(finding), false));
  }

  subjects() {
    return tag("div.card", textTable(["interpreter", "cases", "findings", "how it talks"],
      this.data.subjects.map((one) => [one.name, formatCount(one.cases),
        one.judged ? one.findings.length : "not judged",
        [one.conventions.join(" "), one.notes.map((note) => tag("p.muted", note))]])));
  }
}

function showSurvey(data) {
  const view = new SurveyView(data);
  const bugs = view.bugs();
  const sections = [
    section("questions", "Questions",
      tag("p.muted", "Those that split the interpreters most come first. A coloured answer is not " +
        "the standard one, and ? is undetermined. Press a cell to play its program."),
      view.questions()),
    section("rules", "Rules", view.rules()),
    data.disputes.length > 0 && section("disputes", "Disputed",
      tag("p.muted", `Two or more agree with each other and not with the reference. ${data.caution}`),
      view.disputes()),
    bugs.length > 0 && section("bugs", "Bugs", tag("div.card", bugs)),
    section("subjects", "Interpreters", view.subjects()),
  ].filter(Boolean);
  const problems = data.subjects.flatMap(({ name, problems: own }) =>
    own.map((problem) => `${name}: ${problem}`));

  document.title = `A survey of ${data.survey} interpreters`;
  document.body.classList.add("survey");
  document.body.style.setProperty("--subjects", data.subjects.length);
  document.body.append(
    tag("header", tag("h1", document.title),
      sections.map((part) => element("a", { href: `#${part.id}` }, part.firstChild.textContent))),
    tag("main",
      banner("verdict", ["good", "warn", "bad"][data.status], data.headline,
        `Seed ${data.seed}, ${formatSeconds(data.seconds)}.`, [...problems, ...data.notes]),
      sections));
}
