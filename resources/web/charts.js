// What the profiles and the map share: their axes, their numbers and their charts.

/** @typedef {{x: number, y: number}} Place In metres. */

const leftMargin = 54;
const bottomMargin = 44;
const otherMargins = 10;

/** @type {(name: string) => string} */
const themeColour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

/** @type {(number: number, digits: number) => string} */
function numberText(number, digits) {
  const rounded = Number(number.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e6);
  return (isPlain ? String(rounded) : rounded.toExponential().replace("+", "")).replaceAll("-", "−");
}

/**
 * With its unit, and with four digits, or more if the axis spans only a small part of its values.
 * @type {(axis: Axis, value: number) => string}
 */
function valueText(axis, value) {
  if (!Number.isFinite(value)) return "none";
  const size = Math.max(Math.abs(axis.low), Math.abs(axis.high));
  const digits = Math.min(9, 4 + Math.max(0, Math.floor(Math.log10(size / (axis.high - axis.low)))));
  const isNoise = !axis.logarithmic && Math.abs(value) < axis.noise;
  return `${numberText(isNoise ? 0 : value / axis.factor, digits)} ${axis.unit}`.trim();
}

/** @type {(axis: Axis) => string} */
const titleWithUnit = (axis) => (axis.unit ? `${axis.title} (${axis.unit})` : axis.title);

/**
 * A plot keeps the axis that holds every run, unless this run would fill less than a third of it, or broke down.
 * @type {(contents: Contents, run: Run, plot: number) => Axis}
 */
function axisFor(contents, run, plot) {
  const common = contents.plots[plot];
  const [low, high] = run.ranges[plot];
  const isSmall = !common.logarithmic && 3 * (high - low) < common.high - common.low;
  return isSmall || run.breakdown ? {...common, low, high} : common;
}

/** @type {(scale: object, axis: Axis) => void} */
function setLimits(scale, axis) {
  scale.min = axis.low / axis.factor;
  scale.max = axis.high / axis.factor;
}

/**
 * The options of one scale of Chart.js. Its size is fixed, so that plots line up and a map keeps its shape.
 * @type {(axis: Axis, direction: "x" | "y", hasTitle: boolean) => object}
 */
function scaleOf(axis, direction, hasTitle) {
  const label = (value) => {
    const isDecade = Math.abs(Math.log10(value) - Math.round(Math.log10(value))) < 1e-9;
    return axis.logarithmic && !isDecade && axis.high > 20 * axis.low ? null : numberText(value, 10);
  };
  return {
    type: axis.logarithmic ? "logarithmic" : "linear",
    min: axis.low / axis.factor,
    max: axis.high / axis.factor,
    title: {display: hasTitle, text: titleWithUnit(axis), color: themeColour("muted"), padding: 0},
    grid: {color: themeColour("grid"), borderColor: themeColour("muted"), tickLength: 4},
    ticks: {color: themeColour("muted"), callback: label, includeBounds: false, maxRotation: 0, maxTicksLimit: 8},
    afterFit: (scale) => {
      if (direction === "x") scale.height = bottomMargin;
      else scale.width = Math.max(leftMargin, hasTitle ? 0 : scale.width);
      scale.paddingLeft = scale.paddingRight = scale.paddingTop = scale.paddingBottom = 0;
    },
  };
}

/**
 * Adds a chart in a box of its own. `draw` paints over it, within its axes.
 * @type {(parent: Element, scales: object, datasets: object[], draw: (chart: Chart) => void) => Chart}
 */
function addChart(parent, scales, datasets, draw) {
  const box = parent.appendChild(Object.assign(document.createElement("div"), {className: "chart"}));
  const afterDatasetsDraw = (chart) => {
    const {left, top, width, height} = chart.chartArea;
    chart.ctx.save();
    chart.ctx.beginPath();
    chart.ctx.rect(left, top, width, height);
    chart.ctx.clip();
    draw(chart);
    chart.ctx.restore();
  };
  const options = {
    animation: false,
    events: [],
    maintainAspectRatio: false,
    parsing: false,
    layout: {padding: {top: otherMargins, right: otherMargins}},
    plugins: {legend: {display: false}, tooltip: {enabled: false}},
    elements: {point: {radius: 0}, line: {borderJoinStyle: "round"}},
    scales,
  };
  const canvas = box.appendChild(document.createElement("canvas"));
  return new Chart(canvas, {type: "line", data: {datasets}, options, plugins: [{id: "overlay", afterDatasetsDraw}]});
}
