/* Fills the page with boxes that html2canvas alone draws wrongly, and lists a spot in each. */
const blue = '<div style="height: 40px; background: blue"></div>';
const masked = '<div data-dataflow-mask style="height: 40px; background: blue"></div>';
const icon = (id) =>
  `<svg id="icon-${id}" width="100" height="40"><rect width="100" height="40" fill="blue"/></svg>`;
const frame = (body, attributes = '') =>
  `<iframe ${attributes} class="fill" srcdoc='<body style="margin: 0">${body}'></iframe>`;

const BOXES = {
  'first of many icons': icon(0),
  'slow style sheet': '<link rel="stylesheet" href="/slow-sheet"><p class="fill from-link"></p>',
  'adopted sheet': '<p class="fill adopted"></p>',
  'adopted sheet for print': '<p class="fill printed"></p>',
  'smoothly scrolled box': `<div class="fill scroller"><p style="height: 900px"></p>${blue}</div>`,
  'faded in': `<div class="fading">${blue}</div>`,
  'yet to fade out': `<div class="leaving">${blue}</div>`,
  '::after': `<div class="with-after">${blue}</div>`,
  'closed details': `<details><summary style="display: block"></summary>${blue}</details>`,
  popover: `<div popover class="fill" style="inset: 400px auto auto 0">${blue}</div>`,
  'frame as it is now': frame('<script>parent.frameRuns++</script>', 'id="changed"'),
  'masked in a frame': frame(masked),
  'masked frame': frame(blue, 'data-dataflow-mask'),
  'masked video': '<video data-dataflow-mask class="fill"></video>',
  'slot in a mask': `<slotted-box>${blue}</slotted-box>`,
  'masked slot': `<masked-slot class="fill">${blue}</masked-slot>`,
  'icon from a sprite': '<svg class="fill" style="color: blue"><use href="#sprite"/></svg>',
  'icon from a file': '<svg class="fill" fill="blue"><use href="/sprite.svg#square"/></svg>',
  'styled gradient': '<svg class="fill"><rect width="100%" height="100%" class="shaded"/></svg>',
  ring: '<input class="fill" value="x" style="height: 2px; box-shadow: 0 21px 0 18px blue">',
  'animated by script': '<p class="fill" id="animated"></p>',
  'far down a table': `<div class="fill scroller" id="table"><table cellspacing="0" cellpadding="0" width="100">${'<tr><td height="40">'.repeat(500)}<tr><td>${blue}</table></div>`,
  'fixed in a box out of view': `<div style="position: absolute; top: -900px"><p class="fill" id="fixed" style="position: fixed; inset: 500px auto auto 0; background: blue"></p></div>`,
  'visible in a hidden box': `<div style="visibility: hidden; background: red"><div style="visibility: visible">${blue}</div></div>`,
  'scaled and turned': `<div style="width: 20px; margin: 0 40px; scale: 1 2.5; rotate: 90deg; transform: scale(2, 1)">${blue}</div>`,
  'masked with a transition': `<plain-box><div data-dataflow-mask class="slow">${blue}</div></plain-box>`,
};

function adopt(rules, options) {
  const sheet = new CSSStyleSheet(options);
  sheet.replaceSync(rules);
  document.adoptedStyleSheets.push(sheet);
}

document.head.appendChild(document.createElement('style')).textContent = `
  main { display: grid; grid: auto-flow 60px / repeat(5, 120px) }
  main > section { width: 100px }
  .fill { display: block; width: 100px; height: 40px; margin: 0; padding: 0; border: 0 }
  [popover]:not(:popover-open) { display: none }
  .scroller { overflow: hidden; scroll-behavior: smooth }
  .with-after::after { content: ''; display: block; height: 40px; background: red }
  .shaded { fill: url(#shade) }
  .slow, .slow * { transition: all 100s }
  .fading { animation: fade 100s }
  .leaving { animation: fade 1s 1000s reverse forwards }
  @keyframes fade { from { opacity: 0 } }`;
adopt('.adopted { background: blue }');
adopt('.printed { background: red }', { media: 'print' });

window.frameRuns = 0;
const main = document.querySelector('main');
const icons = Array.from({ length: 120 }, (_, index) => icon(index + 1));
main.innerHTML = `${Object.values(BOXES)
  .map((box) => `<section>${box}</section>`)
  .join('')}<div style="position: absolute; top: 700px">${icons.join('')}</div>`;
document.body.insertAdjacentHTML(
  'beforeend',
  `<svg width="0" height="0">
    <symbol id="sprite" viewBox="0 0 5 2"><rect width="5" height="2" fill="currentColor"/></symbol>
    <linearGradient id="shade"><stop stop-color="blue"/></linearGradient>
  </svg>`,
);
main.querySelector('#animated').animate({ background: 'blue' }, { fill: 'forwards' });
main.querySelector('#table').scrollTo({ top: 30_000, behavior: 'instant' });
main.querySelector('slotted-box').attachShadow({ mode: 'open' }).innerHTML =
  '<div data-dataflow-mask><slot></slot></div>';
main.querySelector('masked-slot').attachShadow({ mode: 'open' }).innerHTML =
  '<slot data-dataflow-mask></slot>';
await Promise.all(
  [...main.querySelectorAll('iframe, link')].map(
    (element) => new Promise((resolve) => element.addEventListener('load', resolve)),
  ),
);
main.querySelector('#changed').contentDocument.body.innerHTML = blue;
main.querySelector('.scroller').scrollTo({ top: 2000, behavior: 'instant' });
main.querySelector('[popover]').showPopover();
for (const animation of main.querySelector('.fading').getAnimations()) animation.finish();

window.samples = Object.keys(BOXES).map((name, index) => {
  const box = main.children[index].querySelector('[popover], #fixed') ?? main.children[index];
  const { left, top } = box.getBoundingClientRect();
  return [name, [left + 20, top + 12, 60, 16]];
});
