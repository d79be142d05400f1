// Recolours the map in this script's figure as its slider moves.
(() => {
  const player = document.currentScript.parentElement;
  const figure = player.closest("figure");
  const marks = Array.from(figure.querySelector(".marks").children);
  const heading = figure.querySelector(".heading text");
  const slider = player.querySelector("input");
  const button = player.querySelector("button");
  const colours = player.dataset.colours.split(",");
  const times = player.dataset.times.split(",");
  const levels = atob(player.dataset.levels);
  const last = times.length - 1;
  let timer = null;

  function show(frame) {
    slider.value = frame;
    heading.textContent = times[frame];
    marks.forEach((mark, k) =>
      mark.setAttribute("fill", colours[levels.charCodeAt(frame * marks.length + k)]));
  }

  function pause() {
    clearInterval(timer);
    timer = null;
    button.textContent = "Play";
  }

  function play() {
    if (slider.valueAsNumber === last) {
      show(0);
    }
    button.textContent = "Pause";
    timer = setInterval(() => {
      show(slider.valueAsNumber + 1);
      if (slider.valueAsNumber === last) {
        pause();
      }
    }, 100);
  }

  button.addEventListener("click", () => (timer === null ? play() : pause()));
  slider.addEventListener("input", () => {
    pause();
    show(slider.valueAsNumber);
  });
  // A reload may have kept the slider where it was.
  addEventListener("pageshow", () => show(slider.valueAsNumber));
})();
