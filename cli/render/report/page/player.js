// Plays a recorded trace (cli/render/report/recording.hpp). It knows nothing of any language.

const HEADINGS = ["east", "south", "west", "north"];

// A stop leaves out the second frame when it equals the first.
function frameOf(stop, side) {
  return stop.frames[side] ?? stop.frames[0];
}

class Board {
  constructor(grid) {
    this.origin = grid.origin;
    this.marked = [];
    this.cells = grid.rows.map((row) => {
      const characters = [...row];
      return Array.from({ length: grid.width }, (_, x) =>
        x < characters.length ? tag("span.cell", characters[x]) : tag("span.cell.padding"));
    });
    const rows = this.cells.map((row) => tag("div.row", row));
    const isSmall = grid.width <= 12 && rows.length <= 8;
    this.node = tag(isSmall ? "div.board.large" : "div.board",
      grid.width > 0 ? tag("div.cells", rows) : tag("p.muted", "The program is empty."));
  }

  mark([x, y], ...classes) {
    const cell = this.cells[y - this.origin[1]]?.[x - this.origin[0]];
    if (!cell) return null;
    cell.classList.add(...classes);
    this.marked.push([cell, classes]);
    return cell;
  }

  show(frame, other, previous) {
    for (const [cell, classes] of this.marked.splice(0)) cell.classList.remove(...classes);
    for (const pc of previous?.pcs ?? []) this.mark(pc, "trail");
    const shared = new Set(other.pcs.map(String));
    let focus = null;
    for (const pc of frame.pcs) {
      const isLone = !shared.has(String(pc));
      const cell = this.mark(pc, "pc", HEADINGS[pc[2]], ...(isLone ? ["lone"] : []));
      if (isLone || !focus) focus = cell ?? focus;
    }
    if (frame.fault) focus = this.mark(frame.fault, "fault") ?? focus;
    if (focus) this.reveal(focus);
  }

  point(place) {
    const cell = this.mark(place, "departure");
    if (cell) this.reveal(cell);
  }

  // Scrolls the board alone; scrollIntoView() would move the page too.
  reveal(cell) {
    const view = this.node.getBoundingClientRect();
    const box = cell.getBoundingClientRect();
    if (box.left < view.left || box.right > view.right) {
      this.node.scrollLeft += box.left - view.left - view.width / 2;
    }
    if (box.top < view.top || box.bottom > view.bottom) {
      this.node.scrollTop += box.top - view.top - view.height / 2;
    }
  }
}

class Player {
  constructor(recording) {
    this.recording = recording;
    this.stops = recording.stops;
    this.last = this.stops.length - 1;
    const parting = this.stops.findIndex((stop) => stop.step === recording.parting);
    this.departure = this.stops.findIndex((stop) => stop.step === recording.departure?.step);
    this.target = this.departure >= 0 ? this.departure : parting;
    this.boards = recording.sides.map(() => new Board(recording.grid));
    this.facts = recording.sides.map(() => tag("dl.facts"));
    // A fact that stays empty for the whole trace is left out.
    this.rows = [...recording.labels.keys()].filter((row) =>
      this.stops.some((stop) => stop.frames.some((frame) => frame.facts[row] !== "")));

    const sides = recording.sides.map((name, side) =>
      tag("div.side", tag("h5", name), this.boards[side].node, this.facts[side]));
    this.node = element("div.player",
      { tabindex: 0, role: "group", "aria-label": "Player", keydown: (event) => this.press(event) },
      this.buildControls(), tag("div.sides", sides), tag("p.note", this.notes().join(" ")));
    this.go(Math.max(this.target, 0));
    requestAnimationFrame(() => this.go(this.at));
  }

  buildControls() {
    const button = (name, text, title, click) =>
      element(`button.${name}`, { type: "button", title, "aria-label": title, click }, text);
    this.slider = element("input", {
      type: "range", min: 0, max: this.last, "aria-label": "Step",
      input: () => this.seek(this.slider.valueAsNumber),
    });
    this.playButton = button("play", "Play", "Play or pause (P)", () => this.togglePlay());
    this.position = tag("output.position");
    this.agreement = tag("span");
    const target = this.departure >= 0 ? "Departure" : "First difference";
    return tag("div.controls",
      button("start", "«", "First step (Home)", () => this.seek(0)),
      button("back", "‹", "Step back (Left)", () => this.seek(this.at - 1)),
      this.playButton,
      button("forward", "›", "Step forward (Right)", () => this.seek(this.at + 1)),
      button("end", "»", "Last step (End)", () => this.seek(this.last)),
      this.target >= 0 && button("jump", target, `${target} (D)`, () => this.seek(this.target)),
      this.slider, this.position, this.boards.length > 1 && this.agreement);
  }

  notes() {
    const { grid, notes } = this.recording;
    return grid.caption ? [...notes, `The grid shows ${grid.caption}.`] : notes;
  }

  press(event) {
    const action = {
      ArrowLeft: () => this.seek(this.at - 1),
      ArrowRight: () => this.seek(this.at + 1),
      Home: () => this.seek(0),
      End: () => this.seek(this.last),
      d: () => this.target >= 0 && this.seek(this.target),
      p: () => this.togglePlay(),
    }[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (!action || event.ctrlKey || event.altKey || event.metaKey) return;
    event.preventDefault();
    action();
  }

  togglePlay() {
    if (this.timer) return this.pause();
    if (this.at === this.last) this.go(0);
    this.playButton.textContent = "Pause";
    this.timer = setInterval(() => {
      this.go(this.at + 1);
      if (this.at === this.target || this.at === this.last) this.pause();
    }, 250);
  }

  pause() {
    clearInterval(this.timer);
    this.timer = null;
    this.playButton.textContent = "Play";
  }

  seek(index) {
    this.pause();
    this.go(index);
  }

  go(index) {
    this.at = Math.min(Math.max(index, 0), this.last);
    const stop = this.stops[this.at];
    const previous = this.stops[this.at - 1];
    this.slider.value = this.at;
    this.position.textContent = `step ${stop.step} of ${this.stops[this.last].step}`;
    this.agreement.className = `agreement badge ${stop.differs ? "bad" : "good"}`;
    this.agreement.textContent = stop.differs ? "differ" : "agree";
    this.boards.forEach((board, side) => {
      const [frame, other] = [frameOf(stop, side), frameOf(stop, 1 - side)];
      board.show(frame, other, previous && frameOf(previous, side));
      if (this.at === this.departure) board.point(this.recording.departure.cell);
      this.facts[side].replaceChildren(...this.rows.map((row) =>
        tag(frame.facts[row] === other.facts[row] ? "div" : "div.differs",
          tag("dt", this.recording.labels[row]),
          tag("dd", frame.facts[row] || tag("span.muted", "none")))));
    });
  }
}
