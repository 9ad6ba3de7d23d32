// Builds the page from the report's data. Text goes in as text, never as markup.

const CONFIG = { displaylogo: false, responsive: true, modeBarButtons: [['zoom2d', 'pan2d', 'resetScale2d', 'toImage']] };

function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function addChooser(parent, chart, show) {
  const names = chart.views.map(view => view.name);
  if (names.length === 1) {
    if (names[0]) add(parent, 'p', { className: 'chooser', textContent: names[0] });
    return;
  }
  const label = add(parent, 'label', { className: 'chooser' });
  const input = chart.overTime
    ? add(label, 'input', { type: 'range', min: 0, max: names.length - 1, value: 0, ariaLabel: 'period' })
    : add(label, 'select', { ariaLabel: 'view' });
  const caption = add(label, 'output', { textContent: chart.overTime ? `${names[0]} (slide through time)` : '' });
  if (!chart.overTime) names.forEach((name, value) => add(input, 'option', { value, textContent: name }));
  input.addEventListener('input', () => {
    if (chart.overTime) caption.textContent = names[input.value];
    show(chart.views[input.value]);
  });
}

// Returns what draws the chart, which must wait until the page's columns have their widths.
function addChart(parent, chart) {
  const wide = chart.y.scale === 'Plane' || (chart.y.scale === 'Rows' && !chart.y.names);
  const figure = add(parent, 'figure', { className: wide ? 'wide' : '' });
  add(figure, 'h2', { textContent: chart.title });
  add(figure, 'figcaption', { textContent: chart.note });
  const show = view => {
    const { data, layout } = figureOf(chart, view, plot.clientWidth);
    plot.style.height = `${layout.height}px`;
    return Plotly.react(plot, data, layout, CONFIG);
  };
  addChooser(figure, chart, show);
  const plot = add(figure, 'div', { className: 'plot', role: 'img', ariaLabel: chart.title });
  return () => show(chart.views[0]);
}

function addTable(parent, rows) {
  const table = add(add(parent, 'section', { className: 'table' }), 'table');
  rows.forEach((cells, place) => {
    const row = add(table, 'tr');
    cells.forEach(textContent => add(row, place === 0 ? 'th' : 'td', { textContent }));
  });
}

function addList(parent, className, pairs) {
  const list = add(parent, 'dl', { className });
  for (const [term, meaning] of pairs) {
    const item = add(list, 'div');
    add(item, 'dt', { textContent: term });
    add(item, 'dd', { textContent: meaning });
  }
}

function build(json) {
  const { report } = JSON.parse(json);
  const page = add(document.body, 'main');
  add(page, 'h1', { textContent: report.title });
  addList(page, 'facts', report.facts.map(fact => [fact.label, fact.value]));
  const charts = add(page, 'div', { className: 'charts' });
  const drawings = report.charts.filter(chart => chart.views.length > 0).map(chart => addChart(charts, chart));
  if (report.table.length > 1) addTable(page, report.table);
  const empty = report.charts.filter(chart => chart.views.length === 0);
  addList(page, 'empty', empty.map(chart => [`Not drawn: ${chart.title}.`, chart.note]));
  const footer = add(page, 'footer', { textContent: `Written by ActorSat, and drawn with plotly.js ${Plotly.version}. ` });
  const href = URL.createObjectURL(new Blob([json], { type: 'application/json' }));
  add(footer, 'a', { href, download: 'report.json', textContent: 'Save the data as JSON' });
  return Promise.all(drawings.map(draw => draw()));
}

build(document.getElementById('data').textContent).then(() => document.body.classList.add('drawn'));
