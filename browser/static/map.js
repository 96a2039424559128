// The map is links, and works without this. It adds the arrow keys.

const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

// A leaf is where its marker is, so that the leaves of one side form a straight column.
function position(link) {
  const box = (link.querySelector("path") ?? link).getBoundingClientRect();
  return [box.x + box.width / 2, box.y + box.height / 2];
}

// Which of the five columns a link stands in, from -2 on the left to 2 on the right.
function column(link, centre) {
  if (link === centre) return 0;
  return Math.sign(position(link)[0] - position(centre)[0]) * (link.matches(".hub") ? 1 : 2);
}

function neighbour(map, from, [dx, dy]) {
  const centre = map.querySelector(".centre");
  const steps = [...map.querySelectorAll("a")]
    .map((link) => ({
      link,
      across: column(link, centre) - column(from, centre),
      down: position(link)[1] - position(from)[1],
    }))
    .filter(({ across, down }) => (dx ? across * dx > 0 : !across && down * dy > 0));
  steps.sort((a, b) => Math.abs(a.across) - Math.abs(b.across) || Math.abs(a.down) - Math.abs(b.down));
  return steps[0]?.link;
}

// The upright map is a list: up and down go to the next link, left and right to the next branch.
function uprightNeighbour(map, from, [dx, dy]) {
  const links = [...map.querySelectorAll("a")];
  const branch = (link) => link.closest(".upright > ul > li");
  const starts = links.filter((link, at) => !at || branch(link) !== branch(links[at - 1]));
  if (dy) return links[links.indexOf(from) + dy];
  return starts[starts.findIndex((link) => branch(link) === branch(from)) + dx];
}

document.addEventListener("keydown", (event) => {
  const direction = DIRECTIONS[event.key];
  if (!direction || event.altKey || event.ctrlKey || event.metaKey) return;
  const upright = document.querySelector(".upright");
  const isUpright = upright.offsetParent !== null;
  const map = isUpright ? upright : document.querySelector("svg.map");
  // On arrival the focus is on the page or on #map. Left and right then set out from the centre,
  // and up and down still scroll.
  const arrived = event.target.matches("body, #content, #map") && direction[0];
  const from = arrived ? map.querySelector(".centre, .upright-centre") : event.target.closest("a");
  if (!from || !map.contains(from)) return;
  event.preventDefault();
  ((isUpright ? uprightNeighbour : neighbour)(map, from, direction) ?? from).focus();
});
