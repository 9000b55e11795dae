// The page's controls: the time, the sliders, the pointer and the button that saves the case.

const secondsPerPlay = 5;

/** @type {(id: string) => HTMLElement} */
const element = (id) => document.getElementById(id);

/** @type {(id: string, text: string) => void} An element with no text is hidden. */
function showText(id, text) {
  if (element(id).textContent !== text) element(id).textContent = text;
  element(id).hidden = !text;
}

class Player {
  /** @param {Contents} contents */
  constructor(contents) {
    this.contents = contents;
    /** @type {?Run} */
    this.run = null;
    /** @type {?Place} */
    this.place = null;
    this.timer = 0;
    this.sliders = contents.sliders.map((slider) => this.addSlider(slider));
    showText("description", contents.description);
    element("time").max = contents.runs[0].intervals;
    element("computed-key").hidden = Boolean(contents.y);
    element("field").hidden = !contents.y || contents.plots.length === 1;
    for (const plot of contents.plots) element("field").add(new Option(plot.title));
    this.makePlots();
    this.listen();
  }

  /** @type {(slider: Contents["sliders"][number]) => HTMLInputElement} */
  addSlider({label, values, start}) {
    const row = element("controls").appendChild(Object.assign(document.createElement("label"), {className: "control"}));
    const [name, input, output] = ["span", "input", "output"].map((tag) => row.appendChild(document.createElement(tag)));
    name.textContent = label;
    Object.assign(input, {type: "range", min: 0, max: values.length - 1, value: start});
    const showValue = () => {
      output.textContent = values[input.valueAsNumber];
      input.setAttribute("aria-valuetext", output.textContent);
    };
    showValue();
    input.addEventListener("input", () => {
      showValue();
      this.chooseRun();
    });
    return input;
  }

  makePlots() {
    for (const chart of this.plots?.charts ?? []) chart.destroy();
    const parent = element("plots");
    parent.replaceChildren();
    this.plots = this.contents.y
      ? new PlaneMap(parent, this.contents, element("field").selectedIndex)
      : new Profiles(parent, this.contents);
    this.draw();
  }

  listen() {
    element("play").addEventListener("click", () => this.setPlaying(!this.timer));
    element("time").addEventListener("input", () => {
      this.setPlaying(false);
      this.draw();
    });
    element("field").addEventListener("change", () => this.makePlots());
    element("save").addEventListener("click", () => this.saveCase());
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.makePlots());
    window.addEventListener("resize", () => this.plots.fit?.());

    const pointAt = (place) => {
      this.place = place;
      this.draw();
    };
    const plots = element("plots");
    for (const type of ["pointerdown", "pointermove"]) {
      plots.addEventListener(type, (event) => pointAt(this.plots.placeAt(event)));
    }
    // A finger leaves when it is lifted, and its values must stay to be read.
    plots.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && pointAt(null));
    plots.addEventListener("keydown", (event) => {
      const way = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1]}[event.key];
      if (!way || !this.run || (way[1] !== 0 && !this.contents.y)) return;
      const nodes = event.shiftKey ? 10 : 1;
      pointAt(this.plots.moved(this.run, this.place, {x: nodes * way[0], y: nodes * way[1]}));
      event.preventDefault();
    });
    document.addEventListener("keydown", (event) => {
      if (event.key !== " " || event.target.closest("button, select, summary")) return;
      this.setPlaying(!this.timer);
      event.preventDefault();
    });
  }

  /** @returns {number} The index of the run that the sliders point at. */
  chosenRun() {
    return this.sliders.reduce((index, input) => index * (Number(input.max) + 1) + input.valueAsNumber, 0);
  }

  async chooseRun() {
    const index = this.chosenRun();
    const run = await loadRun(this.contents, index);
    if (index !== this.chosenRun()) return;  // A slider has moved on meanwhile.
    this.run = run;
    showText("breakdown", run.breakdown ? `${run.breakdown} This run stops at its last good step.` : "");
    showText("warnings", run.warnings.length > 0 ? `⚠ In this run, ${run.warnings.join("; ")}.` : "");
    showText("caption", run.caption);
    showText("exact-key", run.exact ?? "");
    showText("thinning", run.stride > 1 ? `To keep the file small, the map holds one node in ${run.stride} along each axis.` : "");
    this.draw();
  }

  draw() {
    if (!this.run) return;
    const frame = Math.min(element("time").valueAsNumber, this.run.times.length - 1);
    element("time-label").textContent = this.run.times[frame];
    element("time").setAttribute("aria-valuetext", this.run.times[frame]);
    showText("place", this.plots.show(this.run, frame, this.place) || "Point at a plot, or touch it, to read its values.");
  }

  /** @param {boolean} playing */
  setPlaying(playing) {
    clearInterval(this.timer);
    this.timer = 0;
    element("play").textContent = playing ? "Pause" : "Play";
    if (!playing) return;
    const time = element("time");
    if (time.value === time.max) time.value = 0;
    const advance = () => {
      time.stepUp();
      this.draw();
      if (time.value === time.max) this.setPlaying(false);
    };
    this.timer = setInterval(advance, (1000 * secondsPerPlay) / Number(time.max));
  }

  saveCase() {
    const file = new Blob([this.contents.runs[this.chosenRun()].case], {type: "application/json"});
    const link = Object.assign(document.createElement("a"), {href: URL.createObjectURL(file), download: this.contents.fileName});
    link.click();
  }
}

async function start() {
  if (!("DecompressionStream" in window)) {
    throw new Error("this browser is too old. It needs Chrome or Edge 85, Firefox 113, Safari 16.4 or later");
  }
  const player = new Player(JSON.parse(element("contents").textContent));
  const prefersStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
  element("time").value = prefersStill ? element("time").max : 0;
  await player.chooseRun();
  player.setPlaying(!prefersStill);
  performance.mark("first picture");
}

const showFailure = (error) => showText("breakdown", `The runs cannot be shown: ${error.message}.`);
window.addEventListener("unhandledrejection", (event) => showFailure(event.reason));
start();
