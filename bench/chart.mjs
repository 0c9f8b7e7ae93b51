const [WIDTH, ROW, LEFT, TOP, GAP] = [720, 22, 250, 46, 14];

/** Bars from 1× on a logarithmic axis, so that twice as fast and half as fast look equally large. */
export function chart(results) {
  const powers = results.map(({ ratio }) => Math.log2(ratio));
  const [low, high] = [Math.floor(Math.min(-1, ...powers) - 0.3), Math.ceil(Math.max(1, ...powers) + 0.3)];
  const x = (power) => Math.round(LEFT + ((power - low) / (high - low)) * (WIDTH - LEFT - 24));
  const jobs = [...new Set(results.map(({ job }) => job))];
  const height = TOP + results.length * ROW + jobs.length * GAP + 16;

  const ticks = Array.from({ length: high - low + 1 }, (_, index) => low + index).map(
    (power) =>
      `<path d="M${x(power)} ${TOP - 6}V${height - 26}" stroke="${power === 0 ? '#333' : '#ddd'}"/>` +
      `<text x="${x(power)}" y="${height - 10}" text-anchor="middle" fill="#555">${2 ** power}×</text>`,
  );
  const bars = results.map(({ job, workload, ratio }, index) => {
    const y = TOP + index * ROW + jobs.indexOf(job) * GAP;
    const [end, wins] = [x(powers[index]), ratio >= 1];
    return (
      (results[index - 1]?.job === job ? '' : `<text x="12" y="${y + 13}" font-weight="bold">${job}</text>`) +
      `<text x="100" y="${y + 13}">${workload}</text>` +
      `<rect x="${Math.min(end, x(0))}" y="${y}" width="${Math.abs(end - x(0))}" height="16" fill="${wins ? '#2563c9' : '#c2570c'}"/>` +
      `<text x="${end + (wins ? 5 : -5)}" y="${y + 13}" text-anchor="${wins ? 'start' : 'end'}">${ratio.toFixed(2)}×</text>`
    );
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" font-family="sans-serif" font-size="13">`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    '<text x="12" y="22" font-size="15" font-weight="bold">Throughput of xjson-ts over that of the fastest peer</text>',
    ...ticks,
    ...bars,
    '</svg>\n',
  ].join('\n');
}
