// Turns a report's series and axes (Series.cs, Report.cs) into Plotly's traces and layouts.
'use strict';

// Okabe and Ito's palette, less its pale yellow. Symbols and dashes differ too, so colour is never the only sign.
const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#000000'];
const SYMBOLS = ['circle', 'square', 'diamond', 'triangle-up', 'triangle-down', 'cross', 'star', 'pentagon'];
const DASHES = ['solid', 'dash', 'dot', 'dashdot'];
const SHADES = [[0, '#f3f0e2'], [0.5, '#6baed6'], [1, '#08306b']];
const LINKS = [[1, '#c3c9d1'], [1.8, '#a0a8b3'], [3, '#78828f'], [4.6, '#3d4652']];
const MOST_MARKERS = 30;

// Plotly reads tags and entities in its strings.
const plain = text => text.replace(/&/g, '&amp;').replace(/</g, '&lt;').replace(/>/g, '&gt;');
const short = text => plain([...text].length > 36 ? `${[...text].slice(0, 35).join('')}…` : text);
const greatest = values => values.reduce((most, value) => Math.max(most, value), 0);
const colourOf = place => COLOURS[place % COLOURS.length];
const colourBar = series => ({ title: { text: plain(series.name), side: 'right' }, thickness: 12, outlinewidth: 0 });
const rowsOf = view => 1 + greatest(view.series.flatMap(series => series.y));

function trace(series, more) {
  return {
    type: 'scatter', name: short(series.name), x: series.x, y: series.y, cliponaxis: false,
    hovertext: series.labels?.map(plain), hoverinfo: 'x+y+text+name', ...more,
  };
}

function spans(series, more) {
  const lengths = series.until.map((until, at) => until - series.x[at]);
  return trace(series, { type: 'bar', orientation: 'h', base: series.x, x: lengths, hoverinfo: 'y+text+name', ...more });
}

const events = (symbol, color) => (series, { chart, view }) => {
  const size = chart.y.scale === 'Rows' ? Math.max(6, Math.min(11, 500 / rowsOf(view))) : 9;
  return trace(series, { mode: 'markers', marker: { symbol, color, size, line: { color: 'white', width: size / 12 } } });
};

// Workers stand about 1 apart, so the graph's extent says how large they may be.
const nodes = symbol => (series, { pixels }) => {
  const most = greatest(series.values) || 1;
  const room = Math.max(7, Math.min(56, 0.68 * pixels / (1 + 2 * greatest(series.x.concat(series.y).map(Math.abs)))));
  return trace(series, {
    mode: room >= 20 ? 'markers+text' : 'markers', text: series.labels.map(plain), showlegend: false, hoverinfo: 'text',
    hovertext: series.labels.map((label, at) => `worker ${plain(label)}: ${series.values[at]}%`),
    textfont: { size: room >= 34 ? 12 : 9, color: series.values.map(value => (value > 0.6 * most ? 'white' : 'black')) },
    marker: {
      symbol, size: series.values.map(value => room * (0.55 + 0.45 * Math.sqrt(value / most))), opacity: 1,
      color: series.values, colorscale: SHADES, cmin: 0, cmax: most, colorbar: colourBar(series),
      line: { color: '#3d4652', width: Math.min(1, room / 20) },
    },
  });
};

// A trace has one width, so links fall into classes by weight.
function links(series, { view }) {
  const [ends, most] = [view.series.at(-1), greatest(series.values) || 1];
  const crowded = ends.mark === 'Discs' && series.x.length > 120;
  const thinning = Math.min(1, Math.sqrt((crowded ? 60 : 200) / series.x.length));
  const classOf = pulls => Math.max(Math.ceil(LINKS.length * pulls / most) - 1, 0);
  return LINKS.flatMap(([width, color], rank) => {
    const members = [...series.values.keys()].filter(at => classOf(series.values[at]) === rank);
    const path = places => members.flatMap(at => [places[series.x[at]], places[series.y[at]], null]);
    const name = `up to ${Math.ceil(most * (rank + 1) / LINKS.length).toLocaleString('en')} ${short(series.name)}`;
    const line = { width: width * thinning, color: crowded ? `${color}70` : color };
    return members.length ? [{ mode: 'lines', name, x: path(ends.x), y: path(ends.y), hoverinfo: 'skip', line }] : [];
  });
}

const MARKS = {
  Line: (series, { place, view }) => trace(series, {
    mode: series.x.length <= MOST_MARKERS || view.series.length > 1 ? 'lines+markers' : 'lines',
    line: { color: colourOf(place), width: 2, dash: DASHES[Math.floor(place / COLOURS.length) % DASHES.length] },
    marker: { symbol: SYMBOLS[place % SYMBOLS.length], size: 7, maxdisplayed: series.x.length > MOST_MARKERS ? 12 : 0 },
  }),
  Points: (series, { place }) => trace(series, { mode: 'markers', marker: { color: colourOf(place), size: 8, opacity: 0.7 } }),
  Guide: series => trace(series, { mode: 'lines', hoverinfo: 'skip', line: { color: '#78828f', width: 1, dash: 'dash' } }),
  Bars: (series, { place, chart }) => trace(series, {
    type: 'bar', orientation: chart.y.scale === 'Rows' ? 'h' : 'v', width: 0.7, marker: { color: colourOf(place) },
  }),
  Spans: (series, { place }) => spans(series, { width: 0.55, marker: { color: colourOf(place), opacity: 0.55 } }),
  Cells: series => spans(series, {
    width: 1, showlegend: false, hovertext: series.values.map(value => `${value}%`), hoverinfo: 'y+text',
    marker: { color: series.values, colorscale: SHADES, cmin: 0, cmax: 100, colorbar: colourBar(series), line: { width: 0 } },
  }),
  Discs: nodes('circle'),
  Hexagons: nodes('hexagon'),
  Links: links,
  Starts: events('triangle-right', '#000000'),
  Stops: events('square', '#78828f'),
  Failures: events('x', '#d55e00'),
  Recoveries: events('diamond', '#0072b2'),
};

const SCALES = {
  Linear: axis => (axis.most ? { range: [0, 1.02 * axis.most] } : { rangemode: 'tozero' }),
  Count: (axis, values) => ({ dtick: greatest(values) <= 12 ? 1 : undefined }),
  Log: (axis, values) => {
    const ratio = greatest(values) * greatest(values.map(value => 1 / value));
    return { type: 'log', dtick: ratio > 1e6 ? 2 : ratio > 1000 ? 1 : ratio > 10 ? 'D2' : 'D1', minorloglabels: 'complete' };
  },
  Rows: (axis, values) => ({
    range: [greatest(values) + 0.6, -0.6], showgrid: false, dtick: greatest(values) <= 20 ? 1 : undefined,
    tickvals: axis.names && [...axis.names.keys()], ticktext: axis.names?.map(short),
  }),
  Plane: () => ({ visible: false }),
};

function axisLayout(axis, owner, values) {
  return {
    title: { text: (owner ? `${short(owner)}<br>` : '') + plain(axis.title), standoff: 10 },
    automargin: true, zeroline: false, showline: true, ticks: 'outside',
    linecolor: '#78828f', tickcolor: '#78828f', gridcolor: '#e8eaed', exponentformat: 'SI', minexponent: 4,
    ...SCALES[axis.scale](axis, values.filter(value => value !== null)),
  };
}

function figureOf(chart, view, width) {
  const plane = chart.y.scale === 'Plane';
  const height = plane ? Math.min(view.series.at(-1).x.length > 12 ? 620 : 400, width + 60)
    : chart.y.scale === 'Rows' ? Math.min(150 + 24 * rowsOf(view), 760) : 340;
  const pixels = Math.min(width - 110, height - 70);
  const data = view.series.flatMap((series, place) => MARKS[series.mark](series, { chart, view, place, pixels }));
  const legend = view.series.length > 8
    ? { font: { size: 11 } }
    : { orientation: 'h', x: 0, y: 1.02, yanchor: 'bottom', traceorder: 'normal' };
  const layout = {
    height, legend, barmode: 'overlay', hovermode: 'closest', hoverlabel: { namelength: -1 },
    showlegend: view.series.some(series => series.name !== chart.x.title && series.name !== chart.y.title),
    margin: { l: 10, r: 20, t: 10, b: 10 }, font: { family: 'system-ui, sans-serif', size: 12, color: '#1f252d' },
    xaxis: axisLayout(chart.x, view.xOwner, view.series.flatMap(series => series.x)),
    yaxis: axisLayout(chart.y, view.yOwner, view.series.flatMap(series => series.y)),
  };
  if (plane) layout.yaxis.scaleanchor = 'x';
  return { data, layout };
}
