// Draws a tube's profiles. The page calls `show`, `placeAt` and `moved`.

class Profiles {
  /**
   * @param {Element} parent
   * @param {Contents} contents
   */
  constructor(parent, contents) {
    this.contents = contents;
    /** @type {?Place} */
    this.place = null;
    this.readings = [];
    this.charts = contents.plots.map((plot) => {
      const figure = parent.appendChild(document.createElement("figure"));
      const caption = figure.appendChild(document.createElement("figcaption"));
      caption.appendChild(document.createElement("b")).textContent = titleWithUnit(plot);
      this.readings.push(caption.appendChild(document.createElement("span")));
      const datasets = [
        {data: [], borderColor: themeColour("computed"), borderWidth: 2},
        {data: [], borderColor: themeColour("exact"), borderWidth: 1.4, borderDash: [2, 3]},
      ];
      const scales = {x: scaleOf(contents.x, "x", true), y: scaleOf(plot, "y", false)};
      return addChart(figure, scales, datasets, (chart) => this.drawRule(chart));
    });
  }

  /** @param {Chart} chart */
  drawRule({ctx, scales, height}) {
    if (!this.place) return;
    ctx.fillStyle = themeColour("muted");
    ctx.fillRect(scales.x.getPixelForValue(this.place.x / this.contents.x.factor), 0, 1, height);
  }

  /**
   * Each frame has three arrays for each plot: its values, and the places and values of the exact solution.
   * @param {Run} run
   * @param {number} frame
   * @param {?Place} place
   * @returns {string} What to say of the place.
   */
  show(run, frame, place) {
    const {x, plots} = this.contents;
    const node = place && nearestNode(run.x, place.x);
    this.place = place && {x: placeOfNode(run.x, node), y: 0};
    this.charts.forEach((chart, k) => {
      const plot = axisFor(this.contents, run, k);
      const [values, exactPlaces, exactValues] = run.arrays.slice(3 * (frame * plots.length + k));
      const point = (at, value) => ({x: at / x.factor, y: plot.logarithmic && value <= 0 ? NaN : value / plot.factor});
      const [computed, exact] = chart.data.datasets;
      computed.data = Array.from(values, (value, i) => point(placeOfNode(run.x, i), value));
      exact.data = Array.from(exactValues, (value, i) => point(exactPlaces[i], value));
      setLimits(chart.options.scales.y, plot);
      chart.update("none");
      this.readings[k].textContent = place ? valueText(plot, values[node]) : "";
      // On a narrow screen the plots scroll, and the line above them that gives the place may be out of sight.
      this.readings[k].dataset.place = place ? ` at ${valueText(x, this.place.x)}` : "";
    });
    return place ? `${x.title} = ${valueText(x, this.place.x)}` : "";
  }

  /** @type {(event: PointerEvent) => ?Place} */
  placeAt(event) {
    const chart = this.charts.find((each) => each.canvas === event.target);
    return chart ? {x: chart.scales.x.getValueForPixel(event.offsetX) * this.contents.x.factor, y: 0} : null;
  }

  /** @type {(run: Run, place: ?Place, by: Place) => Place} `by` counts nodes. */
  moved(run, place, by) {
    const node = place ? nearestNode(run.x, place.x) + by.x : Math.floor(run.x[2] / 2);
    return {x: placeOfNode(run.x, node), y: 0};
  }
}
