// @ts-check
// Carries out the commands that src/app/canvas.rs lists, changing the context's state only when it must.

/**
 * @param {HTMLCanvasElement} canvas @param {number} width @param {number} height @param {number} ratio
 * @param {Float32Array} numbers @param {string} texts
 */
// biome-ignore lint/correctness/noUnusedVariables: the program calls it.
function paintCommands(canvas, width, height, ratio, numbers, texts) {
  const [STROKE, TEXT] = [0, 2];
  const [across, down] = [Math.round(width * ratio), Math.round(height * ratio)];
  // Setting the size makes a new backing store, which is slow.
  if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
  const context = canvas.getContext("2d");
  if (!context) return;
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.clearRect(0, 0, width + 1, height + 1);
  context.lineJoin = "round";
  context.textBaseline = "middle";
  const lines = texts.split("\n");
  const last = { colour: -1, dash: -1, font: "" };
  for (let at = 0, line = 0; at < numbers.length; ) {
    const command = numbers[at];
    if (numbers[at + 1] !== last.colour) {
      last.colour = numbers[at + 1];
      context.fillStyle = context.strokeStyle = `#${last.colour.toString(16).padStart(6, "0")}`;
    }
    context.globalAlpha = numbers[at + 2];
    if (command === TEXT) {
      const [x, y, size, align, bold, turned] = numbers.subarray(at + 3, at + 9);
      const font = `${bold ? "bold " : ""}${size}px ${lines[line]}`;
      if (font !== last.font) context.font = last.font = font;
      context.textAlign = /** @type {const} */ (["left", "center", "right"])[align];
      if (turned) context.setTransform(0, -ratio, ratio, 0, (x - y) * ratio, (x + y) * ratio);
      context.fillText(lines[line + 1], x, y);
      if (turned) context.setTransform(ratio, 0, 0, ratio, 0, 0);
      at += 9;
      line += 2;
      continue;
    }
    const [radius, end] = [numbers[at + 6], at + 8 + 2 * numbers[at + 7]];
    context.beginPath();
    if (radius) context.arc(numbers[at + 8], numbers[at + 9], radius, 0, 2 * Math.PI);
    else for (let point = at + 8; point < end; point += 2) context.lineTo(numbers[point], numbers[point + 1]);
    if (command === STROKE) {
      context.lineWidth = numbers[at + 3];
      if (numbers[at + 4] !== last.dash) context.setLineDash(numbers[at + 4] ? [numbers[at + 4], numbers[at + 5]] : []);
      last.dash = numbers[at + 4];
      context.stroke();
    } else context.fill();
    at = end;
  }
}
