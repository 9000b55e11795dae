// Draws a plane's map, and its colour bar. The page calls `show`, `placeAt`, `moved` and `fit`.

class PlaneMap {
  /**
   * @param {Element} parent
   * @param {Contents} contents
   * @param {number} field Which of the plots to show.
   */
  constructor(parent, contents, field) {
    Object.assign(this, {parent, contents, field, plot: contents.plots[field]});
    parent.classList.add("map");
    const scales = {x: scaleOf(contents.x, "x", true), y: scaleOf(contents.y, "y", true)};
    const map = addChart(parent, scales, [], (chart) => this.drawMap(chart));
    const barScales = {x: scaleOf(this.plot, "x", true), y: {display: false}};
    const bar = addChart(parent, barScales, [], (chart) => this.drawBar(chart));
    bar.canvas.parentElement.classList.add("bar");
    bar.options.layout.padding.left = otherMargins;
    this.charts = [map, bar];
    this.fit();
  }

  /** Gives both axes one scale, as large as the window has room for. */
  fit() {
    const {x, y} = this.contents;
    const margins = {x: leftMargin + otherMargins, y: bottomMargin + otherMargins};
    const tallest = Math.max(260, window.innerHeight - 320);
    const perMetre = Math.min((this.parent.clientWidth - margins.x) / (x.high - x.low), tallest / (y.high - y.low));
    const {style} = this.charts[0].canvas.parentElement;
    style.width = `${Math.round(perMetre * (x.high - x.low)) + margins.x}px`;
    style.height = `${Math.round(perMetre * (y.high - y.low)) + margins.y}px`;
    for (const chart of this.charts) chart.resize();
  }

  /** @param {Chart} chart */
  drawBar({ctx, chartArea: {left, top, width, height}}) {
    const gradient = ctx.createLinearGradient(left, 0, left + width, 0);
    this.plot.palette.forEach((colour, k, all) => {
      gradient.addColorStop(k / (all.length - 1), `#${colour.toString(16).padStart(6, "0")}`);
    });
    ctx.fillStyle = gradient;
    ctx.fillRect(left, top, width, height);
  }

  /** @type {(sign: number) => HTMLCanvasElement} A pixel for each node, with the lowest row first. */
  picture(sign) {
    const {low, high, logarithmic, palette} = this.plot;
    const scaled = logarithmic ? (value) => Math.log(Math.max(value, low)) : (value) => value;
    const perUnit = (palette.length - 1) / (scaled(high) - scaled(low));
    const image = new ImageData(this.run.x[2], this.run.y[2]);
    this.values.forEach((value, node) => {
      const shade = Math.round((scaled(sign * value) - scaled(low)) * perUnit);
      const colour = palette[Math.max(0, Math.min(palette.length - 1, shade))];
      image.data[4 * node] = colour >> 16;
      image.data[4 * node + 1] = (colour >> 8) & 255;
      image.data[4 * node + 2] = colour & 255;
      image.data[4 * node + 3] = Number.isNaN(value) ? 0 : 255;
    });
    const canvas = Object.assign(document.createElement("canvas"), {width: image.width, height: image.height});
    canvas.getContext("2d").putImageData(image, 0, 0);
    return canvas;
  }

  /** @type {(place: Place) => Place} */
  mirrorImage(place) {
    const {axis, at} = this.run.mirror;
    return {...place, [axis]: 2 * at - place[axis]};
  }

  /** @type {(place: Place) => Place} In pixels. */
  pixel({x, y}) {
    const {scales} = this.charts[0];
    return {x: scales.x.getPixelForValue(x / this.contents.x.factor), y: scales.y.getPixelForValue(y / this.contents.y.factor)};
  }

  /** @type {(context: CanvasRenderingContext2D, pixel: (place: Place) => Place, sign: number) => void} */
  drawValues(context, pixel, sign) {
    const {x, y, domain: [left, right, bottom, top]} = this.run;
    const [low, high] = [pixel({x: left, y: bottom}), pixel({x: right, y: top})];
    // Each node lies at the centre of its pixel.
    const first = pixel({x: placeOfNode(x, -0.5), y: placeOfNode(y, -0.5)});
    const last = pixel({x: Math.max(right, placeOfNode(x, x[2] - 0.5)), y: Math.max(top, placeOfNode(y, y[2] - 0.5))});
    context.save();
    context.beginPath();
    context.rect(Math.round(low.x), Math.round(low.y), Math.round(high.x) - Math.round(low.x), Math.round(high.y) - Math.round(low.y));
    context.clip();
    context.transform(last.x - first.x, 0, 0, last.y - first.y, first.x, first.y);
    context.drawImage(this.picture(sign), 0, 0, 1, 1);
    context.restore();
  }

  /** @type {(line: number, pixel: (place: Place) => Place) => Path2D} A gap in its points begins a new piece. */
  outline(line, pixel) {
    const [xs, ys] = this.run.arrays.slice(this.run.times.length * this.contents.plots.length + 2 * line);
    const path = new Path2D();
    xs.forEach((x, k) => {
      if (Number.isNaN(x + ys[k])) return;
      const at = pixel({x, y: ys[k]});
      if (xs.length === 1) path.arc(at.x, at.y, 3.5, 0, 2 * Math.PI);
      else if (Number.isNaN(xs[k - 1] + ys[k - 1])) path.moveTo(at.x, at.y);
      else path.lineTo(at.x, at.y);
    });
    return path;
  }

  /** @param {Chart} chart */
  drawMap({ctx}) {
    if (!this.run) return;
    const pixel = (place) => this.pixel(place);
    this.drawValues(ctx, pixel, 1);
    if (this.run.mirror) this.drawValues(ctx, (place) => pixel(this.mirrorImage(place)), this.run.mirror.signs[this.field]);
    const stroke = (path, colour, width) => {
      Object.assign(ctx, {strokeStyle: colour, lineWidth: width});
      ctx.stroke(path);
    };
    const outlined = (path) => {
      stroke(path, "#1f232b", 3.5);
      stroke(path, "#ffffff", 1.5);
    };
    const solid = (ctx.fillStyle = "#8d929c");
    this.run.lines.forEach((kind, line) => {
      const path = this.outline(line, pixel);
      ctx.setLineDash(kind === "exact" ? [2, 4] : []);
      if (kind === "obstacle") ctx.fill(path, "evenodd");
      else if (kind === "wall") stroke(path, solid, 6);
      else outlined(path);
    });
    ctx.setLineDash([]);
    Object.assign(ctx, {font: "12px sans-serif", fillStyle: "#ffffff", strokeStyle: "#1f232b", lineWidth: 3});
    for (const gauge of this.run.gauges) {
      const {x, y} = pixel(gauge);
      ctx.strokeText(gauge.name, x + 8, y + 4);
      ctx.fillText(gauge.name, x + 8, y + 4);
    }
    if (!this.place) return;
    const {x, y} = pixel(this.place);
    outlined(new Path2D(`M ${x - 8} ${y} h 16 M ${x} ${y - 8} v 16`));
  }

  /** @type {(place: Place) => string} */
  reading(place) {
    const {x, y, domain: [left, right, bottom, top], lines, mirror} = this.run;
    const isInside = (at) => left <= at.x && at.x <= right && bottom <= at.y && at.y <= top;
    const isImage = mirror && !isInside(place);
    const source = isImage ? this.mirrorImage(place) : place;
    if (!isInside(source)) return "";
    const [i, j] = [nearestNode(x, source.x), nearestNode(y, source.y)];
    const node = {x: placeOfNode(x, i), y: placeOfNode(y, j)};
    const shown = isImage ? this.mirrorImage(node) : node;
    const where = `x = ${valueText(this.contents.x, shown.x)}, y = ${valueText(this.contents.y, shown.y)}`;
    const at = this.pixel(place);
    const obstacle = lines.includes("obstacle") && this.outline(lines.indexOf("obstacle"), (each) => this.pixel(each));
    if (obstacle && document.createElement("canvas").getContext("2d").isPointInPath(obstacle, at.x, at.y, "evenodd")) {
      return `${where}: an obstacle`;
    }
    return `${where}: ${valueText(this.plot, this.values[j * x[2] + i] * (isImage ? mirror.signs[this.field] : 1))}`;
  }

  /**
   * Each frame has one array for each plot. After the last frame come the fixed outlines.
   * @param {Run} run
   * @param {number} frame
   * @param {?Place} place
   * @returns {string} What to say of the place.
   */
  show(run, frame, place) {
    if (run !== this.run) {
      this.plot = axisFor(this.contents, run, this.field);
      setLimits(this.charts[1].options.scales.x, this.plot);
      this.charts[1].update("none");
    }
    Object.assign(this, {run, place, values: run.arrays[frame * this.contents.plots.length + this.field]});
    this.charts[0].draw();
    return place ? this.reading(place) : "";
  }

  /** @type {(event: PointerEvent) => ?Place} */
  placeAt(event) {
    const {canvas, scales} = this.charts[0];
    if (event.target !== canvas) return null;
    return {
      x: scales.x.getValueForPixel(event.offsetX) * this.contents.x.factor,
      y: scales.y.getValueForPixel(event.offsetY) * this.contents.y.factor,
    };
  }

  /** @type {(run: Run, place: ?Place, by: Place) => Place} `by` counts nodes. */
  moved(run, place, by) {
    const along = (name) => {
      const [nodes, {low, high}] = [run[name], this.contents[name]];
      const step = placeOfNode(nodes, 1) - placeOfNode(nodes, 0);
      return place ? Math.max(low, Math.min(high, place[name] + by[name] * step)) : (nodes[0] + nodes[1]) / 2;
    };
    return {x: along("x"), y: along("y")};
  }
}
