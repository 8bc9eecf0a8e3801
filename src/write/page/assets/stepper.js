// Moves through the steps by slider, buttons, keys, plots and the address (#step=N), and starts the page.
const slider = byId('slider');
const followInPlots = run && showPlots(seek);

function show(wanted) {
  slider.value = wanted;  // the slider clamps it
  const step = run.steps[slider.valueAsNumber];
  const position = `step ${grouped(step.number)} of ${grouped(lastNumber)} · ${grouped(step.queries)} queries`;
  fill('position', position);
  slider.setAttribute('aria-valuetext', position);
  followInPlots(step);
  showStory(step);
  showTables(step);
}

// Shows the kept step that is nearest to this number.
function seek(number) {
  const distances = run.steps.map((step) => Math.abs(step.number - number));
  show(distances.indexOf(Math.min(...distances)));
}

const move = (by) => show(slider.valueAsNumber + by);
const seekAddress = () => seek(Number(/^#step=(\d{1,15})$/.exec(location.hash)?.[1] ?? 0));

function startSteps() {
  slider.max = run.steps.length - 1;
  slider.addEventListener('input', () => move(0));
  byId('back').addEventListener('click', () => move(-1));
  byId('forward').addEventListener('click', () => move(1));
  addEventListener('hashchange', seekAddress);
  addEventListener('keydown', (event) => {
    const by = {ArrowLeft: -1, ArrowRight: 1, Home: -run.steps.length, End: run.steps.length}[event.key];
    if (by === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();  // or a focused slider would move as well
    move(event.shiftKey ? 10 * by : by);
  });

  const sampled = run.steps.length <= lastNumber;
  const sampling = sampled ? `This run is sampled: one step in ${grouped(run.stride)} is kept. ` : '';
  fill('sampling', `${sampling}Use ← and → (with Shift, ten at a time), Home and End, or drag in a plot.`);
  showLegend();
  seekAddress();
}

showResult();
if (run) startSteps();
else document.querySelector('main').remove();
