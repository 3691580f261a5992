const [WIDTH, LABELS, ROW] = [720, 190, 22];

/** An SVG of horizontal bars: one panel for each of `panels`, which maps a title to `[name, ratio]` rows. */
export function chart(panels) {
  const most = Math.max(...Object.values(panels).flatMap((rows) => rows.map(([, value]) => value)));
  const shapes = [];
  let y = 8;
  for (const [title, rows] of Object.entries(panels)) {
    shapes.push(`<text x="12" y="${(y += ROW)}" font-weight="bold">${title}</text>`);
    for (const [name, value] of rows.toSorted((a, b) => a[1] - b[1])) {
      const length = Math.round((value / most) * (WIDTH - LABELS - 60));
      y += ROW;
      shapes.push(
        `<text x="${LABELS - 8}" y="${y}" text-anchor="end">${name.replaceAll('`', '')}</text>`,
        `<rect x="${LABELS}" y="${y - 13}" width="${length}" height="16" fill="${name.startsWith('classwire') ? '#0b6bcb' : '#9aa4af'}"/>`,
        `<text x="${LABELS + length + 6}" y="${y}">${value.toFixed(2)}</text>`,
      );
    }
    y += ROW / 2;
  }
  const frame = `xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + 8}" font-family="sans-serif" font-size="13"`;
  return `<svg ${frame}>\n<rect width="100%" height="100%" fill="white"/>\n${shapes.join('\n')}\n</svg>\n`;
}
